#!/bin/sh
# Safe on every restart: a second run changes nothing, and a missing variable stops the container.
set -e
here=$(dirname "$0")
xgraft apply -i "$here/context.xml" -p "$here/environment.json"
exec "$@"
