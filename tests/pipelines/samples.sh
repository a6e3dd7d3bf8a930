# shellcheck shell=bash
# Writes a sample of each stream, for the tests that hold every tool to the same conventions.
echo 'test from=235448000 to=002320001' >calls
dsc-enc calls >symbols
dsc-mod -r 8000 symbols >audio
dsc-demod --start-time 2026-07-12T07:00Z audio | dsc-dec >records
printf '%s\n' 'ZCZC EA01' 'BUOY ADRIFT' NNNN | dsc-navtex encode >sitor
echo ADCD00800440401 >beacons

# A sample, then a command that reads it.
# shellcheck disable=SC2034
text_filters=(
  'calls dsc-enc'
  'symbols dsc-mod -r 8000'
  'symbols dsc-sim --ber 0'
  'symbols dsc-dec'
  'records dsc-fmt'
  'records dsc-station coast --mmsi 002320001 --replay'
  'sitor dsc-navtex'
  'beacons dsc-beacon'
)
