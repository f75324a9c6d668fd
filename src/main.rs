fn main() -> std::process::ExitCode {
    dotto::main()
}
