function indexOfEqual(names: usize, name: usize): i32 {
  return changetype<StaticArray<string>>(names).indexOf(changetype<string>(name));
}

/**
 * Where the string `name` is in the StaticArray `names`, or -1. Both are addresses: the compiler saves every
 * reference on its shadow stack, which would cost more than the search. Equal literals share one address.
 */
export function indexOfPort(names: usize, name: usize): i32 {
  // An object's size in bytes is the last field of the header before it.
  const count = i32(load<u32>(names - 4) / sizeof<usize>());
  for (let index = 0; index < count; index++) {
    if (load<usize>(names + index * sizeof<usize>()) === name) return index;
  }
  return indexOfEqual(names, name);
}
