# The conda package. `packaging/build conda DEST` builds it; README.md says what a publisher has to add.
schema_version: 1

context:
  version: "0.1.0"

package:
  name: easel-rs
  version: ${{ version }}

source:
  path: ../..

build:
  number: 0
  skip: win
  python:
    # The module is pure Python, so that one package serves every version.
    version_independent: true
  script:
    env:
      CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "1"
      CARGO_PROFILE_RELEASE_STRIP: symbols
    content:
      # `binaries` names a folder of programs that are compiled already. Without it, Cargo compiles them.
      - if: binaries is defined
        then: $PYTHON -m pip install . --no-deps --no-build-isolation --config-settings "binaries=${{ binaries }}"
        else: $PYTHON -m pip install . --no-deps --no-build-isolation
      - mkdir -p "$PREFIX/include" "$PREFIX/lib"
      - cp bindings/c/include/easel_rs.h "$PREFIX/include"
      - cp "$SP_DIR/easel_rs/libeaselrs$SHLIB_EXT" "$PREFIX/lib"

requirements:
  build:
    - ${{ stdlib('c') }}
    - if: binaries is undefined
      then:
        - ${{ compiler('c') }}
        - ${{ compiler('rust') }}
  host:
    - python 3.10.*
    - pip
    - if: linux
      then: libgcc
  run:
    - python >=3.10
    - if: linux
      then: libgcc
  run_constraints:
    # These have programs of the same names as ours, which conda would overwrite without a word.
    - hmmer <0a0
    - easel <0a0
  ignore_run_exports:
    from_package:
      - python
  run_exports:
    - ${{ pin_subpackage('easel-rs', upper_bound='x.x') }}

tests:
  - package_contents:
      include:
        - easel_rs.h
      lib:
        - easelrs
  - script:
      - hmmbuild receiver.hmm "$PREFIX/share/easel-rs/examples/data/receiver.sto"
      - hmmsearch --tblout hits receiver.hmm "$PREFIX/share/easel-rs/examples/data/proteins.faa"
      - grep -v '^#' hits
      - python -c 'import easel_rs; assert easel_rs.__version__ == "${{ version }}"'

about:
  summary: HMMER-compatible sequence search and Easel's programs, with interfaces for C and Python
  description: |
    easel-rs is an independent implementation, in Rust, of the Easel library and of HMMER's programs.
    The programs have the classic names and options. The Python package easel_rs follows pyhmmer's names.
  license: BSD-3-Clause
  license_family: BSD
  license_file:
    - LICENSE
    - NOTICE

extra:
  additional-platforms:
    - linux-aarch64
    - osx-arm64
