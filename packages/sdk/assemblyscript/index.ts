export { Actor } from "./actor";
export { fail } from "./guard";
export { Inputs } from "./inputs";
export { Level, Outputs } from "./outputs";
export { register, Template } from "./template";
export { Kind, kindName, Value } from "./value";
