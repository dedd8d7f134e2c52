fn main() {
    println!("cargo:rerun-if-changed=src/parser.c");
    let mut build = cc::Build::new();
    build.std("c11").include("src").flag_if_supported("-utf-8").file("src/parser.c");
    // A browser has no C library, so tree-sitter brings the few headers that a parser needs.
    if std::env::var("TARGET").is_ok_and(|target| target == "wasm32-unknown-unknown") {
        build.includes(std::env::var_os("DEP_TREE_SITTER_LANGUAGE_WASM_HEADERS"));
    }
    build.compile("tree-sitter-cfg");
}
