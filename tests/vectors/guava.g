# Writes guava.txt: generators and codewords of BCH and Reed-Solomon codes, by GAP's GUAVA.
#   gap -q -b guava.g > guava.txt
LoadPackage("guava");;
SetPrintFormattingStatus("*stdout*", false);;

# An element as the number whose base-p digits are its coefficients in the powers of Z(q).
AsSymbol := function(q, element)
  local p, m, digits;
  p := SmallestRootInt(q);
  m := LogInt(q, p);
  digits := Coefficients(Basis(GF(q), List([0 .. m - 1], i -> Z(q)^i)), element);
  return Sum([1 .. m], i -> IntFFE(digits[i]) * p^(i - 1));
end;;

PrintLine := function(name, numbers)
  Print(name, " ", JoinStringsWithSeparator(List(numbers, String), " "), "\n");
end;;

# The polynomial by which GAP defines GF(q), constant term first.
Modulus := function(q)
  local p;
  p := SmallestRootInt(q);
  return List(CoefficientsOfUnivariatePolynomial(ConwayPolynomial(p, LogInt(q, p))), IntFFE);
end;;

PrintCode := function(q, n, first, distance, code)
  local symbols, i;
  symbols := vector -> List(vector, element -> AsSymbol(q, element));
  PrintLine("\ncode", [q, n, first, distance, Dimension(code)]);
  PrintLine("base", Modulus(q));
  PrintLine("roots", Modulus(q^OrderMod(q, n)));
  PrintLine("generator", symbols(CoefficientsOfUnivariatePolynomial(GeneratorPol(code))));
  for i in [1 .. 2] do
    PrintLine("codeword", symbols(Random(GF(q)^Dimension(code)) * GeneratorMat(code)));
  od;
end;;

Reset(GlobalMersenneTwister, 1);;
Print("# Made by guava.g with GAP ", GAPInfo.Version, " and GUAVA ", InstalledPackageVersion("guava"), ".\n");
Print("# code: q, n, first root, designed distance, k. Polynomials and words: constant term first.\n");
for c in [[2, 15, 1, 5], [2, 23, 1, 5], [2, 31, 0, 6], [2, 63, 1, 7], [2, 63, 5, 6], [2, 255, 1, 9],
          [3, 26, 1, 5], [3, 13, 2, 4], [4, 15, 1, 5], [4, 63, 0, 7], [5, 24, 1, 6], [8, 63, 1, 5],
          [9, 80, 3, 6], [11, 120, 1, 9], [16, 15, 0, 5]] do
  PrintCode(c[1], c[2], c[3], c[4], BCHCode(c[2], c[3], c[4], GF(c[1])));
od;
for c in [[7, 5], [8, 5], [9, 4], [16, 5], [27, 8], [256, 33]] do
  PrintCode(c[1], c[1] - 1, 1, c[2], ReedSolomonCode(c[1] - 1, c[2]));
od;
QUIT;
