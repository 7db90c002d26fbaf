//! Chooses the vector instructions at run time.
//!
//! The kernels are plain loops over short arrays. Each is compiled once for each instruction set, by being inlined here.

/// Runs `kernel`, which must be marked `#[inline(always)]`, with the widest vector instructions that the processor has.
#[allow(unsafe_code)]
#[inline(always)]
pub(crate) fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::is_x86_feature_detected as has;

        #[target_feature(enable = "avx512f,avx512vl,avx512bw,avx512dq")]
        fn with_avx512<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }

        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }

        if has!("avx512f") && has!("avx512vl") && has!("avx512bw") && has!("avx512dq") {
            // SAFETY: the processor has each feature that the function is compiled for.
            return unsafe { with_avx512(kernel) };
        }
        if has!("avx2") {
            // SAFETY: as above.
            return unsafe { with_avx2(kernel) };
        }
    }
    kernel()
}

/// An array from its entries, by a loop that is certain to be inlined and unrolled, and so becomes vector instructions.
#[inline(always)]
pub(crate) fn each<T: Copy + Default, const N: usize>(entry: impl Fn(usize) -> T) -> [T; N] {
    let (mut array, mut index) = ([T::default(); N], 0);
    while index < N {
        array[index] = entry(index);
        index += 1;
    }
    array
}
