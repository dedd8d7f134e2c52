//! Exit statuses, output formats and files on disk.

use std::fs;

use serde_json::json;

use crate::binary::{info, run};

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

#[test]
fn exit_statuses() {
    let rows = [
        ("check -", "S -> a", 0),
        ("check -", "", 0),
        ("check -", "S -> S | a", 0),
        ("check -", "[metadata]\nname = demo", 0),
        ("check -", "S -> a\nZ -> z", 1),
        ("check - missing.cfg", "S -> a\nZ -> z", 2),
        ("check -", "\0\0\0\0", 2),
        ("check", "", 2),
        ("info -", "S -> a\nZ -> z", 0),
        ("info -", "S -> a\nZ z", 1),
        ("info -", "", 1),
        ("explain - Z", "S -> a\nZ -> z", 0),
        ("explain - -", "S -> a-a", 0),
        ("explain - Y", "S -> a", 2),
        ("fmt - --check", "S -> a\n", 0),
        ("fmt - --check", "S->a\n", 1),
        ("fmt -", "S -> a\nZ z", 1),
        ("completions zsh", "", 0),
        ("convert - --to cnf", "S -> ab", 0),
        ("convert - --to cnf", "S -> aS", 1),
        ("convert - --to cnf --max-productions 2", "S -> abc", 1),
        ("convert - --to reduced --drop-empty", "S -> a", 2),
        ("convert - --to cnf --write", "S -> ab", 2),
        ("convert - --to nice", "S -> a", 2),
    ];
    for (arguments, stdin, status) in rows {
        let output = run(&arguments.split(' ').collect::<Vec<_>>(), stdin);
        assert_eq!(output.status, status, "{arguments} on {stdin:?}: {}", output.stderr);
        if status > 0 && arguments.starts_with("convert") {
            assert!(output.stdout.is_empty() && output.stderr.contains("error"), "{arguments}");
        }
    }
}

#[test]
fn findings_count_characters_from_one() {
    let output = run(&["check", "-", "--format", "json"], "# first\rS -> '😀' | '😀' U");
    let expected = json!({
        "file": "<stdin>", "code": "undefined", "severity": "warning", "message": "`U` is used but has no rule.",
        "line": 2, "column": 16, "end_line": 2, "end_column": 17, "symbol": "U",
    });
    assert_eq!(output.json()[1], expected);
}

#[test]
fn github_annotations_escape_the_message() {
    let output = run(&["check", "-", "--format", "github"], "S -> % | %");
    assert_eq!(
        text(&output.stdout),
        "::warning file=<stdin>,line=1,col=10,endLine=1,endColumn=11,title=duplicate::`S → %25` \
         is written twice. The second adds no word.\n"
    );
}

#[test]
fn info_gives_weights() {
    let production = json!({ "head": "S", "body": [{ "t": "a" }, { "n": "S" }], "weight": 0.25 });
    assert_eq!(info("S -> 'a' S [0.25] | 'b' [0.75]")["productions"][0], production);
}

#[test]
fn every_command_says_when_the_reading_is_in_doubt() {
    for arguments in [&["info", "-"][..], &["explain", "-", "S"], &["convert", "-", "--to", "cnf"]]
    {
        assert!(run(arguments, "S -> aSb | &").stderr.contains("maybe-empty"), "{arguments:?}");
    }
}

#[test]
fn a_guessed_encoding_is_named_if_a_symbol_depends_on_it() {
    assert!(
        run(&["check", "-"], b"S -> aSb | \xe5").stderr.contains("Windows-1252. If `å` on line 1")
    );
    assert!(!run(&["check", "-"], b"S -> a # \xe5").stderr.contains("Windows-1252"));
}

#[test]
fn a_folder_is_searched_for_grammars() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("deep")).unwrap();
    let useless = "S -> a\nZ -> z";
    for (name, content) in [
        ("deep/b.bnf", useless),
        ("a.cfg", useless),
        ("notes.txt", useless),
        ("setup.cfg", "[x]\na = b"),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let findings = run(&["check", folder.path().to_str().unwrap(), "--format", "json"], "").json();
    let files = findings
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["file"].as_str().unwrap().rsplit(['/', '\\']).next().unwrap());
    assert_eq!(files.collect::<Vec<_>>(), ["a.cfg", "b.bnf"]);
}

#[test]
fn a_file_is_written_as_it_was_saved() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let rows = [
        (b"# \xe9\r\nS -> A\r\nA -> '\xe8'".to_vec(), b"# \xe9\r\nS -> '\xe8'".to_vec()),
        (utf16("\u{feff}S → A\rA → a\r"), utf16("\u{feff}S → a\r")),
        ("\u{feff}S -> A\nA -> a\n".into(), "\u{feff}S -> a\n".into()),
    ];
    for (before, after) in rows {
        let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
        fs::write(&file, &before).unwrap();
        assert_eq!(run(&["convert", "-", "--to", "clean"], &before).stdout, after);
        let output = run(&["convert", file.to_str().unwrap(), "--to", "clean", "--write"], "");
        assert_eq!((output.status, &output.stdout[..]), (0, &[][..]));
        assert_eq!(fs::read(&file).unwrap(), after);
    }
}

#[cfg(unix)]
#[test]
fn writing_replaces_the_file_whole_and_keeps_links_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file.cfg"), folder.path().join("link.cfg"));
    symlink(&file, &link).unwrap();
    let convert = |content: &str, mode| {
        fs::write(&file, content).unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(mode)).unwrap();
        let inode = fs::metadata(&file).unwrap().ino();
        let status =
            run(&["convert", link.to_str().unwrap(), "--to", "clean", "--write"], "").status;
        let metadata = fs::metadata(&file).unwrap();
        assert!(link.is_symlink() && metadata.mode() & 0o777 == mode);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
        (status, fs::read_to_string(&file).unwrap(), metadata.ino() != inode)
    };
    assert_eq!(convert("S -> A\nA -> a\n", 0o640), (0, "S -> a\n".into(), true));
    assert_eq!(convert("S -> A\n", 0o640), (1, "S -> A\n".into(), false));
    assert_eq!(convert("S -> A\nA -> a\n", 0o440), (2, "S -> A\nA -> a\n".into(), false));
}
