# shellcheck shell=bash

# render_man: roff on standard input becomes the text that a reader sees, with no line wrapped.
render_man() {
  groff -Kutf8 -t -man -Tutf8 -P-cbou -rLL=2000n -rHY=0 -ww
}
