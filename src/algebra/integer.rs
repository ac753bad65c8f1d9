//! Small facts about integers.

/// The distinct primes that divide `n`, in increasing order.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor <= n / divisor {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            while n.is_multiple_of(divisor) {
                n /= divisor;
            }
        }
        divisor += 1;
    }
    if n > 1 {
        primes.push(n);
    }
    primes
}

/// `base` to the power `exponent`, unless that passes `limit`.
pub(crate) fn power_within(base: u32, exponent: usize, limit: u64) -> Option<u64> {
    u64::from(base).checked_pow(u32::try_from(exponent).ok()?).filter(|&power| power <= limit)
}
