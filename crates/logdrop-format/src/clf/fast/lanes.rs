//! Looks at 16 bytes at once.

#[derive(Clone, Copy)]
pub(super) struct Lanes<'a>(pub &'a [u8; 16]);

impl Lanes<'_> {
    /// A bit for each byte from `low` to `high`, the first byte's lowest.
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> u16 {
        use std::arch::wasm32::*;
        // SAFETY: the array has the 16 bytes that are read, and the load needs no alignment.
        let bytes = unsafe { v128_load(self.0.as_ptr().cast()) };
        u8x16_bitmask(match high - low {
            0 => u8x16_eq(bytes, u8x16_splat(low)),
            width => u8x16_le(u8x16_sub(bytes, u8x16_splat(low)), u8x16_splat(width)),
        })
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> u16 {
        use std::arch::x86_64::*;
        // SAFETY: every x86-64 has SSE2, and the unaligned load reads the array's 16 bytes.
        unsafe {
            let bytes = _mm_loadu_si128(self.0.as_ptr().cast());
            let above_low = _mm_sub_epi8(bytes, _mm_set1_epi8(low as i8));
            let capped = _mm_min_epu8(above_low, _mm_set1_epi8((high - low) as i8));
            _mm_movemask_epi8(_mm_cmpeq_epi8(above_low, capped)) as u16
        }
    }

    #[cfg(not(any(
        target_arch = "x86_64",
        all(target_arch = "wasm32", target_feature = "simd128")
    )))]
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> u16 {
        let bit = |at: usize| u16::from((low..=high).contains(&self.0[at])) << at;
        (0..16).fold(0, |bits, at| bits | bit(at))
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> u16 {
        self.within(byte, byte)
    }
}

/// The place of the first byte from `start` on that `stops` has a bit for. None if it lies in the
/// last few bytes, which are too few to load.
#[inline(always)]
pub(super) fn find(bytes: &[u8], mut start: usize, stops: impl Fn(Lanes) -> u16) -> Option<usize> {
    loop {
        match stops(Lanes(bytes.get(start..)?.first_chunk()?)) {
            0 => start += 16,
            bits => return Some(start + bits.trailing_zeros() as usize),
        }
    }
}
