fn main() -> std::process::ExitCode {
    sinka::run()
}
