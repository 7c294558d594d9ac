// AssemblyScript's types as TypeScript sees them, so that host code can import the contracts it
// shares with the firmware.
type i32 = number;
type u32 = number;
type usize = number;
type bool = boolean | number;
