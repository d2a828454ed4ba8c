//! Arrays, as the bytes of their numbers in this machine's order.

/// Rows of `N` doubles.
pub fn rows<const N: usize>(bytes: &[u8]) -> Vec<[f64; N]> {
    let numbers: Vec<f64> = bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect();
    numbers.as_chunks().0.to_vec()
}

pub fn doubles(numbers: impl IntoIterator<Item = f64>) -> Vec<u8> {
    numbers.into_iter().flat_map(f64::to_ne_bytes).collect()
}

pub fn indices(numbers: impl IntoIterator<Item = u32>) -> Vec<u8> {
    numbers.into_iter().flat_map(u32::to_ne_bytes).collect()
}
