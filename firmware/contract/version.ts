// The firmware's version, as the log and the link give it. A test holds it to that of the package.

export const FIRMWARE_MAJOR: i32 = 0;
export const FIRMWARE_MINOR: i32 = 1;
export const FIRMWARE_PATCH: i32 = 0;
