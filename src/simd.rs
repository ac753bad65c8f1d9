//! The instruction set that the kernels use.

use std::sync::LazyLock;

use fearless_simd::{Level, Simd};

/// The environment variable that holds the kernels to an older instruction set.
const CAP: &str = "FUGOU_SIMD";

/// Adding this rounds a small `f32` to an integer, which is then in the low bits. Unlike a cast, it runs in vectors.
pub(crate) const ROUNDER: f32 = 12_582_912.0;

static CHOSEN: LazyLock<Result<(&str, Level), String>> = LazyLock::new(|| {
    let mut sets = available();
    let names = Vec::from_iter(sets.iter().map(|set| set.0));
    if let Some(cap) = std::env::var_os(CAP).filter(|cap| !cap.is_empty()) {
        sets.retain(|set| cap.eq_ignore_ascii_case(set.0));
    }
    sets.pop().ok_or_else(|| format!("on this processor, {CAP} must be {}", names.join(" or ")))
});

/// The sets that this processor has, the widest last.
fn available() -> Vec<(&'static str, Level)> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let sets = [
        ("sse2", best.as_sse2().map(Level::Sse2)),
        ("sse4.2", best.as_sse4_2().map(Level::Sse4_2)),
        ("avx2", best.as_avx2().map(Level::Avx2)),
        ("avx512", best.as_avx512().map(Level::Avx512)),
    ];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let sets = [(if cfg!(target_arch = "aarch64") { "neon" } else { "portable" }, Some(best))];
    sets.into_iter().filter_map(|(name, level)| Some((name, level?))).collect()
}

/// The name of the set in use, or what is wrong with the cap.
pub(crate) fn name() -> Result<&'static str, String> {
    CHOSEN.clone().map(|set| set.0)
}

/// The set in use. A cap that names none is ignored here.
#[inline]
pub(crate) fn level() -> Level {
    CHOSEN.as_ref().map_or_else(|_| Level::new(), |set| set.1)
}

/// As `fearless_simd::dispatch`, for a kernel so large that each copy of it slows the build. SSE4.2 shares the copy for SSE2, and
/// in a lightly optimised build AVX-512 shares that for AVX2.
macro_rules! dispatch_large {
    ($level:expr, $simd:pat => $kernel:expr) => {
        'chosen: {
            let level: fearless_simd::Level = $level;
            #[cfg(target_arch = "x86_64")]
            macro_rules! run_on {
                ($token:expr) => {
                    if let Some(token) = $token {
                        break 'chosen fearless_simd::Simd::vectorize(token, #[inline(always)] || {
                            let $simd = token;
                            $kernel
                        });
                    }
                };
            }
            #[cfg(all(target_arch = "x86_64", not(lightly_optimised)))]
            run_on!(level.as_avx512());
            #[cfg(target_arch = "x86_64")]
            run_on!(level.as_avx2());
            #[cfg(all(target_arch = "x86_64", test))]
            run_on!(level.is_fallback().then(fearless_simd::Fallback::new));
            #[cfg(target_arch = "x86_64")]
            {
                run_on!(fearless_simd::Level::baseline().as_sse2());
                unreachable!("every x86-64 processor has SSE2")
            }
            #[cfg(not(target_arch = "x86_64"))]
            break 'chosen fearless_simd::dispatch!(level, $simd => $kernel);
        }
    };
}
pub(crate) use dispatch_large;

/// Asks the processor to bring a value into its cache, and does not wait for it.
#[inline(always)]
pub(crate) fn prefetch<S: Simd, T>(simd: S, value: &T) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse2) = simd.level().as_sse2() {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        fearless_simd::kernel!(
            #[inline(always)]
            fn hint(_sse2: Sse2, address: *const i8) {
                _mm_prefetch::<_MM_HINT_T0>(address)
            }
        );
        hint(sse2, std::ptr::from_ref(value).cast());
    }
    let _ = (simd, value);
}

/// Every instruction set that this processor has, from the scalar path up.
#[cfg(test)]
pub(crate) fn levels() -> Vec<Level> {
    std::iter::once(Level::fallback()).chain(available().into_iter().map(|set| set.1)).collect()
}
