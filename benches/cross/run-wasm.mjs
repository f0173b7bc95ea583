// Runs the `main` of a program for wasm32-unknown-unknown, and exits with its code. A panic is a trap.
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
process.exit(instance.exports.main(0, 0));
