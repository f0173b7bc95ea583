//! Gives short names to the targets that have vector kernels beside x86-64.

fn main() {
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let has =
        |arch: &str, feature: &str| target("ARCH") == arch && target("FEATURE").split(',').any(|own| own == feature);
    let neon = has("aarch64", "neon") && target("ENDIAN") == "little";
    // The sets with fused multiply-adds and carry-less products have kernels for words of 64 bits too.
    let word_vectors = neon || target("ARCH") == "x86_64";
    for (name, is_set) in [("neon", neon), ("simd128", has("wasm32", "simd128")), ("word_vectors", word_vectors)] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if is_set {
            println!("cargo::rustc-cfg={name}");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
}
