//! Fields of arkworks 0.6. All code that names arkworks is in this folder, and `release05.rs` compiles it once more.

macro_rules! release {
    () => {
        "0.6"
    };
}

mod codecs;
mod elements;
mod montgomery_form;
mod native;
mod ring;
mod self_test;

pub use ring::Ark;
use {::ark_ff, ::ark_std};
