//! The code that a command works on: a file or a member of a family.

use std::path::Path;

use anyhow::{Context, bail, ensure};
use clap::Args;
use fugou::algebra::{Field, SparseMatrix};
use fugou::code::family::ReedMuller;
use fugou::code::{
    Bch, Code, CodeError, CosetTable, DistanceRange, LeeCode, LeeRingCode, LengthenedBch,
    LinearCode, PolarCoconuts, Preparata, Role, SparseCode, TensorCode,
};
use fugou::format::{read_alist, read_matrix, read_qc};
use fugou::metric::hamming_weight;
use fugou::random::Random;
use num_bigint::BigUint;
use sha2::{Digest, Sha256};

use super::family::{self, FAMILIES};
use super::input::{located, read_text, report_skipped};

#[derive(Args)]
pub struct CodeArguments {
    /// A file with a check matrix (alist, QC, CSV or plain text); or FAMILY:n,k[,key=value...]
    /// with repetition, parity, hamming, golay, rm, bch, rs, negacyclic, lee-ring,
    /// alpha-xi, tensor, preparata, lengthened-bch or polar; or ldpc:n,dv,dc[,seed=S]
    pub code: String,
    /// The file holds a generator matrix
    #[arg(long)]
    generator: bool,
    /// The order of the field [default: 2]
    #[arg(long, value_name = "Q")]
    field: Option<u32>,
    /// Send even the positions that a QC file marks as punctured
    #[arg(long)]
    no_puncture: bool,
}

/// A code, with whatever structure its best decoder needs.
pub enum Named {
    /// A generator matrix, or a check matrix that is not binary.
    Matrix(LinearCode),
    /// A binary check matrix.
    Sparse(SparseCode),
    /// A family small enough in checks or in dimension to decode by table or search.
    Classical(LinearCode),
    ReedMuller(ReedMuller),
    Bch(Bch),
    Lee(LeeCode),
    Ring(LeeRingCode),
    Tensor(TensorCode),
    /// An alpha-xi code, and its Lee distance.
    AlphaXi(LinearCode, usize),
    Preparata(Preparata),
    Lengthened(LengthenedBch),
    Polar(PolarCoconuts),
}

impl CodeArguments {
    pub fn load(&self) -> anyhow::Result<Named> {
        if Path::new(&self.code).exists() {
            return self.load_file();
        }
        let (name, parameters) = self.code.split_once(':').unwrap_or((&self.code, ""));
        let name = name.to_lowercase();
        if !FAMILIES.contains(&name.as_str()) {
            bail!(
                "{:?} is neither a file nor one of the families {}",
                self.code,
                FAMILIES.join(", ")
            );
        }
        ensure!(!self.generator, "--generator describes a file, but {} is a family", self.code);
        family::build(&name, parameters, self.field)
    }

    /// The extension names a sparse format. Without one, the shape of the first lines does.
    fn load_file(&self) -> anyhow::Result<Named> {
        let (path, text) = (&self.code, read_text(&self.code)?);
        let field = Field::new(self.field.unwrap_or(2))?;
        let extension =
            Path::new(path).extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let layout = match extension.as_str() {
            layout @ ("alist" | "qc") => layout,
            _ => match read_matrix(&text, &field) {
                Err(error) => sparse_layout(&text)
                    .filter(|_| field.order() == 2)
                    .ok_or_else(|| located(path, &error))?,
                Ok(read) => {
                    let matrix = report_skipped(path, read);
                    let code = match SparseMatrix::from_dense(&matrix) {
                        _ if self.generator => {
                            LinearCode::from_generator(&matrix).map(Named::Matrix)
                        }
                        Ok(sparse) => SparseCode::new(&sparse).map(Named::Sparse),
                        Err(_) => LinearCode::from_check(&matrix).map(Named::Matrix),
                    };
                    return code.with_context(|| path.clone());
                }
            },
        };
        ensure!(
            field.order() == 2,
            "{path}: {layout} files hold binary matrices, so --field does not apply"
        );
        let read = match layout {
            "qc" => read_qc(&text).map(|qc| (qc.matrix, qc.punctured)),
            _ => read_alist(&text).map(|matrix| (matrix, Vec::new())),
        };
        let (matrix, punctured) = read.map_err(|error| located(path, &error))?;
        self.sparse_file(&matrix, if self.no_puncture { &[] } else { &punctured })
            .with_context(|| path.clone())
    }

    fn sparse_file(&self, matrix: &SparseMatrix, punctured: &[usize]) -> anyhow::Result<Named> {
        if self.generator {
            return Ok(Named::Matrix(
                LinearCode::from_generator(&matrix.to_dense()?)?.puncture(punctured)?,
            ));
        }
        let is_tall = matrix.rows().len() > matrix.columns().len() && punctured.is_empty();
        match SparseCode::new(matrix) {
            Ok(code) if !is_tall || 10 * code.k() > code.n() => {
                Ok(Named::Sparse(code.with_punctured(punctured)?))
            }
            Err(error) if !is_tall => Err(error.into()),
            Ok(code) if code.k() > 0 => {
                eprintln!(
                    "note: {} has more rows than columns; is it stored transposed?",
                    self.code
                );
                Ok(Named::Sparse(code))
            }
            _ => {
                eprintln!("note: {} gives its rows first, so it is read transposed", self.code);
                Ok(Named::Sparse(SparseCode::new(&matrix.transpose())?))
            }
        }
    }
}

/// Both formats start with sizes, which no binary matrix does.
fn sparse_layout(text: &str) -> Option<&'static str> {
    let numbers = |line: &str| {
        let cells =
            line.split('#').next()?.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty());
        cells
            .map(|cell| cell.parse().ok())
            .collect::<Option<Vec<i64>>>()
            .filter(|row| !row.is_empty())
    };
    let mut lines = text.lines().filter_map(numbers);
    match (&lines.next()?[..], lines.next()?.len()) {
        ([sizes, _], 2) if *sizes > 1 => Some("alist"),
        (&[width @ (2..), _, _], entries) if entries as i64 == width => Some("qc"),
        _ => None,
    }
}

impl Named {
    pub fn code(&self) -> &(dyn Code + Sync) {
        match self {
            Self::Matrix(code) | Self::Classical(code) | Self::AlphaXi(code, _) => code,
            Self::ReedMuller(rm) => rm.code(),
            Self::Sparse(code) => code,
            Self::Bch(code) => code,
            Self::Lee(code) => code.code(),
            Self::Ring(code) => code.code(),
            Self::Tensor(code) => code,
            Self::Preparata(code) => code,
            Self::Polar(code) => code,
            Self::Lengthened(code) => code.code(),
        }
    }

    /// The dense form, with nothing punctured.
    pub fn linear(&self) -> Result<LinearCode, CodeError> {
        match self {
            Self::Matrix(code) | Self::Classical(code) | Self::AlphaXi(code, _) => Ok(code.clone()),
            Self::ReedMuller(rm) => Ok(rm.code().clone()),
            Self::Sparse(code) => code.to_linear(),
            Self::Bch(code) => code.to_linear(),
            Self::Lee(code) => Ok(code.code().clone()),
            Self::Tensor(code) => code.to_linear(),
            Self::Lengthened(code) => Ok(code.code().clone()),
            Self::Preparata(_) => Err(CodeError::BadParameters(
                "this needs a matrix, and a Preparata code has none, since it is not linear".into(),
            )),
            Self::Polar(_) => Err(CodeError::BadParameters(
                "this needs a linear code, and a polar code here is a coset with a sampler".into(),
            )),
            Self::Ring(_) => {
                Err(CodeError::BadParameters("this needs a code over a field, not a ring".into()))
            }
        }
    }

    pub fn sparse_check(&self) -> Result<SparseMatrix, CodeError> {
        match self {
            Self::Sparse(code) => Ok(code.check_matrix().clone()),
            _ => Ok(SparseMatrix::from_dense(self.linear()?.check_matrix())?),
        }
    }

    /// The Lee distance that the construction proves, if it is built for one.
    pub fn designed_lee_distance(&self) -> Option<usize> {
        match self {
            Self::Lee(code) => Some(2 * code.radius() + 1),
            Self::Ring(code) => Some(2 * code.radius() + 1),
            _ => None,
        }
    }

    /// The dense form of what is really sent.
    pub fn sent_linear(&self) -> Result<LinearCode, CodeError> {
        match self.code().punctured() {
            [] => self.linear(),
            punctured => self.linear()?.puncture(punctured),
        }
    }

    /// The number of codewords of each Hamming weight.
    pub fn weights(&self) -> Result<Vec<BigUint>, CodeError> {
        match self {
            Self::Preparata(code) => Ok(code.distance_distribution()),
            _ => Ok(self.sent_linear()?.weight_distribution()?.counts().to_vec()),
        }
    }

    pub fn covering_radius(&self) -> Result<usize, CodeError> {
        match self {
            Self::Preparata(code) => Ok(code.covering_radius()),
            _ => Ok(CosetTable::new(&self.sent_linear()?)?.covering_radius()),
        }
    }

    pub fn distance_range(&self) -> Result<DistanceRange, CodeError> {
        let code = match self {
            Self::Bch(code) => code,
            Self::Sparse(code) => return code.distance_range(),
            Self::Preparata(_) => {
                let (weights, is_present) = (self.weights()?, |count: &BigUint| count.bits() > 0);
                let d = 1 + weights[1..].iter().position(is_present).ok_or(CodeError::ZeroCode)?;
                return Ok(DistanceRange { low: d, high: d });
            }
            Self::Polar(code) => {
                // Row i of the transform has a weight of 2 to the number of ones in i, and no sum
                // of rows is lighter than the lightest. With free bits, that row need not be used.
                let lightest = |wanted: &[Role]| {
                    let rows = (0..code.n()).filter(|&i| wanted.contains(&code.roles()[i]));
                    rows.map(|i| 1 << i.count_ones()).min().ok_or(CodeError::ZeroCode)
                };
                let low = lightest(&[Role::Message, Role::Free])?;
                return Ok(DistanceRange { low, high: lightest(&[Role::Message])? });
            }
            _ => return self.linear()?.distance_range(),
        };
        let high = hamming_weight(code.cyclic().generator_polynomial().coefficients());
        let designed = DistanceRange { low: code.designed_distance(), high };
        match designed.exact() {
            Some(_) => Ok(designed),
            None => code.to_linear().map_or(Ok(designed), |linear| linear.distance_range()),
        }
    }

    /// Identifies the encoder and the checks, whatever the code is called or how it was saved.
    pub fn fingerprint(&self) -> Result<String, CodeError> {
        let (code, mut hash, mut random) = (self.code(), Sha256::new(), Random::new(0));
        let mut absorb = |numbers: &mut dyn Iterator<Item = usize>| {
            let numbers = numbers.map(|number| number as u32).chain([u32::MAX]);
            hash.update(numbers.flat_map(u32::to_le_bytes).collect::<Vec<_>>());
        };
        absorb(&mut code.punctured().iter().copied());
        for _ in 0..32 {
            let codeword = code.encode(&random.word(code.q(), code.k()))?;
            absorb(&mut codeword.into_iter().map(|symbol| symbol as usize));
        }
        if let Self::Sparse(code) = self {
            code.check_matrix().rows().iter().for_each(|row| absorb(&mut row.iter().copied()));
        }
        let digits: String =
            hash.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect();
        Ok(digits)
    }
}
