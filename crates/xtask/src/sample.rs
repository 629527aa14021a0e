use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use logdrop_sample::Sample;
use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

/// Writes a log, compressed as `gzip` would if its name ends in `.gz`.
pub fn write(sample: Sample, path: &Path) -> Result<()> {
    let mut text = BufReader::with_capacity(1 << 16, sample);
    let mut file =
        File::create(path).with_context(|| format!("cannot create {}", path.display()))?;
    if path.extension().is_some_and(|extension| extension == "gz") {
        let mut packer = GzEncoder::new(file, Compression::default());
        io::copy(&mut text, &mut packer)?;
        packer.finish()?;
    } else {
        io::copy(&mut text, &mut file)?;
    }
    Ok(())
}
