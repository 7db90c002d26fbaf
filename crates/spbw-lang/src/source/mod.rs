//! From the bytes of a script, as people save them, to its text.

mod encoding;

use std::path::{Path, PathBuf};
use std::{fs, io};

/// Why a script cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SourceError {
    /// The cause lies with the file that has this path.
    #[error("cannot read {}: {cause}", path.display())]
    File {
        /// The path as it was given.
        path: PathBuf,
        /// What is wrong with it.
        cause: Box<SourceError>,
    },
    /// There is no such file. A path that differs only by the extension `.spbws` may be suggested.
    #[error("no such file{}", .0.as_ref().map(|path| format!("; did you mean {}?", path.display())).unwrap_or_default())]
    Missing(Option<PathBuf>),
    /// It is a folder.
    #[error("it is a folder (a directory), not a script")]
    Folder,
    /// It is a Maple worksheet.
    #[error("it is a Maple worksheet, not a script; in Maple choose File > Export As > Maple Input, and run that file")]
    Worksheet,
    /// It is a document of the kind named.
    #[error("it is {0}, not a script; save the statements as plain text")]
    Document(&'static str),
    /// It is not text.
    #[error("it is a binary file, not a text script")]
    Binary,
    /// It is not valid in the encoding that it starts in.
    #[error("line {line} is not valid {encoding}; save the script as UTF-8")]
    Malformed {
        /// The name of the encoding.
        encoding: &'static str,
        /// The first line at fault.
        line: usize,
    },
    /// It is larger than the limit on scripts.
    #[error("it is larger than the limit of {} MB on a script", LARGEST >> 20)]
    TooLarge,
    /// The system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
}

const LARGEST: u64 = 256 << 20;

/// The text of the script at `path`.
pub fn load(path: &Path) -> Result<String, SourceError> {
    let text = match fs::File::open(path) {
        _ if path.is_dir() => Err(SourceError::Folder),
        Ok(file) => read(file),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err(SourceError::Missing(Some(path.with_extension("spbws")).filter(|path| path.is_file())))
        }
        Err(error) => Err(error.into()),
    };
    text.map_err(|cause| SourceError::File { path: path.to_owned(), cause: Box::new(cause) })
}

/// The text of the script that `reader` holds.
pub fn read(reader: impl io::Read) -> Result<String, SourceError> {
    let mut bytes = Vec::new();
    io::Read::read_to_end(&mut reader.take(LARGEST + 1), &mut bytes)?;
    if bytes.len() as u64 > LARGEST { Err(SourceError::TooLarge) } else { decode(&bytes) }
}

/// The text of a script in UTF-8, UTF-16, UTF-32 or Windows-1252, with `\n` for every kind of line end.
pub fn decode(bytes: &[u8]) -> Result<String, SourceError> {
    const SIGNATURES: [(&[u8], &str); 3] = [
        (b"%PDF-", "a PDF document (a binary file)"),
        (b"PK\x03\x04", "a zip archive or an office document (a binary file)"),
        (b"{\\rtf", "a rich-text (RTF) document"),
    ];
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(SourceError::Document(kind));
    }
    let text = encoding::to_text(bytes)?;
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    if is_worksheet(text) {
        return Err(SourceError::Worksheet);
    }
    if text.trim_start().starts_with('{') && text.contains("\"nbformat\"") {
        return Err(SourceError::Document("a Jupyter notebook"));
    }
    if is_binary(text) {
        return Err(SourceError::Binary);
    }
    Ok(if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into()
    })
}

/// Recognises the XML of `.mw` files and the braces of the older `.mws`.
fn is_worksheet(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<Worksheet")
        || text.starts_with("{VERSION ")
        || (text.starts_with("<?xml") && text.contains("<Worksheet"))
}

/// Text has no NUL, and few other control characters: at most a stray one in a comment or a string.
fn is_binary(text: &str) -> bool {
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    text.contains('\0') || controls > 1 + text.len() / 50
}

#[cfg(test)]
mod tests {
    use super::*;

    const SCRIPT: &str = "# Gröbner – “bases”\nf := 2·x²;\n";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let marked = format!("\u{feff}{SCRIPT}");
        let files = [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(SCRIPT, u16::to_le_bytes),
            utf16(SCRIPT, u16::to_be_bytes),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            b"# Gr\xf6bner \x96 \x93bases\x94\nf := 2\xb7x\xb2;\n".to_vec(),
            SCRIPT.replace('\n', "\r\n").into_bytes(),
            SCRIPT.replace('\n', "\r").into_bytes(),
            format!("{SCRIPT}\u{1a}").into_bytes(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes).unwrap(), SCRIPT, "{bytes:?}");
        }
    }

    #[test]
    fn a_stray_legacy_byte_does_not_garble_the_other_lines() {
        assert_eq!(decode(b"# Gr\xf6bner\n\xce\xb8;").unwrap(), "# Gröbner\nθ;");
    }

    #[test]
    fn other_kinds_of_file_are_named() {
        let cause = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
        assert!(cause(b"<?xml version=\"1.0\"?>\n<Worksheet>\n").contains("Maple worksheet"));
        assert!(cause(b"{VERSION 6 0 \"IBM INTEL NT\" \"6.0\" }").contains("Maple worksheet"));
        assert!(cause(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").contains("binary"));
        assert!(cause(&(0..=255).collect::<Vec<u8>>()).contains("binary"));
        assert!(cause(b"%PDF-1.7").contains("PDF"));
        assert!(cause(b"\xff\xfe1\0\n\0\x00\xd8").contains("line 2 is not valid UTF-16"));
    }

    #[test]
    fn a_path_that_is_no_file_is_named() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
        assert!(load(folder).unwrap_err().to_string().contains("folder"));
        assert!(load(&folder.join("absent.spbws")).unwrap_err().to_string().ends_with("absent.spbws: no such file"));
    }
}
