#!/bin/sh
# Writes a small file of each kind into corpus/unpack, where the fuzzer starts from them.
set -eu
mkdir -p "$(dirname "$0")/corpus/unpack"
cd "$(dirname "$0")/corpus/unpack"
long=$(printf 'name%.0s' $(seq 30))
seq 60 > text
seq 9 > "$long"
truncate -s 1M sparse && seq 9 >> sparse
for tool in gzip bzip2 xz zstd; do
  $tool -c text text > "two.$tool"
done
for format in gnu pax; do
  tar -b 1 --sparse --format=$format -cf "$format.tar" "$long" sparse two.gzip
done
rm -f sparse ./*.zip
zip -q plain.zip text two.gzip
zip -q -fz zip64.zip text
zip -q -Z bzip2 bzip2.zip text
zip -q -0 -fd stored.zip text plain.zip
zip -q - text "$long" | cat > piped.zip
7z a -tzip -mm=Deflate64 deflate64.zip text > /dev/null
gzip -c gnu.tar > tar.gz
for encoding in UTF-16 UTF-16BE UTF-32; do
  echo 'a line with ç and 😀' | iconv -f UTF-8 -t $encoding > $encoding
done
