// The host's functions. The compiler names the import module after this file.

/** Calls `reflow_pack_guarded(task)`. Returns 0, or the length of the trap's description in `text`. */
export declare function guard(task: i32, text: usize, capacity: i32): i32;
