fn main() {
    // The macro that embeds these folders does not notice a new file.
    println!("cargo::rerun-if-changed=dictionaries");
    println!("cargo::rerun-if-changed=static");
}
