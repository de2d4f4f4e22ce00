fn main() -> std::process::ExitCode {
    varmeregning::run()
}
