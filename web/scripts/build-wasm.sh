#!/usr/bin/env bash
# Builds the C interface for WebAssembly, into dist/.
source "$(dirname "$0")/../../.ci/tools"

target=wasm32-unknown-unknown
need_targets $target
cross $target capi rustc --crate-type cdylib
mkdir -p "$root/web/dist"
cp "$(builds_of capi)/$target/release/gtplateau.wasm" "$root/web/dist/"
