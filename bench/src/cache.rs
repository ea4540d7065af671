//! Other people's programs. They come from npm and from JetStream's repository, and stay in a cache folder outside the repository.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs, io};

use crate::programs::source;

const PACKAGES: [(&str, &str); 7] = [
    ("acorn", "8.19.2"),
    ("benchmark-octane", "1.0.1"),
    ("decimal.js", "10.6.0"),
    ("js-yaml", "5.6.0"),
    ("lodash", "4.18.1"),
    ("marked", "4.3.0"),
    ("moment", "2.31.0"),
];

/// The commit that the book gives figures for.
const JETSTREAM: &str = "b7babdf323e64e69bd2f6c376189c15825f5c73a";

/// One script: Octane's harness and the program's files as they are, between our prelude and driver.
pub fn octane_script(name: &str) -> io::Result<PathBuf> {
    let parts: &[&str] = match name {
        "gameboy" => &["base", "gbemu-part1", "gbemu-part2"],
        "typescript" => &["base", "typescript", "typescript-input", "typescript-compiler"],
        _ => &["base", name],
    };
    let octane = npm_project()?.join("node_modules/benchmark-octane/lib/octane");
    let files = parts.iter().map(|part| octane.join(format!("{part}.js")));
    let files =
        [source("octane-prelude.js")].into_iter().chain(files).chain([source("octane-driver.js")]);
    concatenate(files, folder("octane")?.join(format!("{name}.js")))
}

/// One script: a workload of one file as it is, and then our driver.
pub fn jetstream_script(name: &str, file: &str) -> io::Result<PathBuf> {
    let checkout = folder("jetstream")?;
    if !checkout.join(file).exists() {
        let fetch = [
            "fetch",
            "--depth=1",
            "--filter=blob:none",
            "https://github.com/WebKit/JetStream",
            JETSTREAM,
        ];
        for arguments in [&["init", "--quiet"][..], &fetch, &["checkout", JETSTREAM, "--", file]] {
            if !Command::new("git").arg("-C").arg(&checkout).args(arguments).status()?.success() {
                let place = checkout.display();
                return Err(io::Error::other(format!(
                    "git could not fetch JetStream into {place}"
                )));
            }
        }
    }
    let files = [checkout.join(file), source("jetstream-driver.js")];
    concatenate(files, folder("jetstream-scripts")?.join(format!("{name}.js")))
}

/// It is streamed because the runner's own peak memory is a floor under what its children report.
fn concatenate(files: impl IntoIterator<Item = PathBuf>, path: PathBuf) -> io::Result<PathBuf> {
    let mut script = fs::File::create(&path)?;
    for file in files {
        io::copy(&mut io::Read::chain(fs::File::open(file)?, &b"\n"[..]), &mut script)?;
    }
    Ok(path)
}

/// A copy of the task, in a place from which `require` finds the packages.
pub fn library_task(name: &str) -> io::Result<PathBuf> {
    let path = npm_project()?.join(format!("{name}-task.js"));
    fs::copy(source(&format!("libraries/{name}.js")), &path)?;
    Ok(path)
}

fn npm_project() -> io::Result<PathBuf> {
    let project = folder("npm")?;
    let is_installed = |(name, version): &(&str, &str)| {
        let manifest =
            fs::read_to_string(project.join("node_modules").join(name).join("package.json"));
        manifest.is_ok_and(|text| text.contains(&format!("\"version\": \"{version}\"")))
    };
    if !PACKAGES.iter().all(is_installed) {
        let status = Command::new("npm")
            .args([
                "install",
                "--save-exact",
                "--ignore-scripts",
                "--no-audit",
                "--no-fund",
                "--prefix",
            ])
            .arg(&project)
            .args(PACKAGES.map(|(name, version)| format!("{name}@{version}")))
            .stdout(Stdio::null())
            .status()
            .map_err(|error| io::Error::other(format!("cannot run npm: {error}")))?;
        if !status.success() {
            return Err(io::Error::other("npm could not install the packages"));
        }
    }
    Ok(project)
}

pub fn folder(name: &str) -> io::Result<PathBuf> {
    let home =
        env::home_dir().ok_or_else(|| io::Error::other("there is no home folder for the cache"))?;
    let path = home.join(".cache/nanojs").join(name);
    fs::create_dir_all(&path)?;
    Ok(path)
}
