/** The file descriptor that carries the frames. */
export const FRAMES_FD = 3;
/** The host writes nothing to this one, so its end means the host's. The child writes its last words there. */
export const LIFELINE_FD = 4;
/** The last words of a child that has outgrown its limit. Any others describe an uncaught error. */
export const OUT_OF_MEMORY = "\0memory";
