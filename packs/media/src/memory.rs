//! Large buffers. On WASM a plain allocation that fails is a trap, which leaks all that the tick holds.

use reflow_pack::Result;

pub fn reserve<T>(buffer: &mut Vec<T>, more: usize) -> Result {
    if buffer.try_reserve(more).is_err() && buffer.try_reserve_exact(more).is_err() {
        let bytes = more.saturating_mul(size_of::<T>());
        fail!("there is no memory for {bytes} more bytes; raise the pack's memoryLimit");
    }
    Ok(())
}

pub fn with_capacity<T>(length: usize) -> Result<Vec<T>> {
    let mut buffer = Vec::new();
    reserve(&mut buffer, length)?;
    Ok(buffer)
}

/// Checks that there is room for what a library is about to allocate.
pub fn check_room(bytes: usize) -> Result {
    with_capacity::<u8>(bytes).map(|buffer| drop(std::hint::black_box(buffer)))
}

pub fn zeroed(length: usize) -> Result<Vec<u8>> {
    // The system hands out zeroed pages for nothing, but only `vec!` asks for them.
    check_room(length)?;
    Ok(vec![0; length])
}

pub fn copy_of(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = with_capacity(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}
