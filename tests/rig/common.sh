# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Shared by the scripts that set up the emulated machine.

# shellcheck disable=SC2034 # for those scripts
RIG=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
CACHE=${EPAPER_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/epaper-drm}
mkdir -p "$CACHE"

say() { echo "$*" >&2; }
die() { say "error: $*"; exit 1; }

# A short name for the text on standard input, to key a cache entry.
digest() { sha256sum | cut -c1-10; }

# Waits until no other process is building the cache entry $1.
lock() {
	exec 9>"$1.lock"
	flock 9
}

# with_progress LABEL LOG COMMAND...: runs a long step and shows signs of life.
with_progress() {
	local label=$1 log=$2 start=$SECONDS ticker status=0
	shift 2
	say "$label"
	(
		exec 9>&-
		while sleep 10 2>/dev/null; do
			say "  $((SECONDS - start)) s: $(tail -n 1 "$log" | cut -c1-60)"
		done
	) >/dev/null &
	ticker=$!
	"$@" >"$log" 2>&1 || status=$?
	kill "$ticker"
	if [ "$status" -ne 0 ]; then
		tail -n 30 "$log" >&2
		die "that step failed; its whole output is in $log"
	fi
}

# The Debian mirror that apt on this machine is set up to use.
debian_mirror() {
	local mirror
	# shellcheck disable=SC2016 # apt expands these, not the shell
	mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
	[ -n "$mirror" ] || die "apt knows no Debian mirror: run 'apt-get update'"
	echo "$mirror"
}
