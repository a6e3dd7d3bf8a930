# shellcheck shell=bash
# Sourced after harness.sh. start_virtual_device makes a sound card for this test alone: a private PulseAudio
# server with a null sink, which ALSA and PortAudio know as `cable` and as `default`. What is played to it can
# be recorded from it. No real device or other sound server is touched.

start_virtual_device() {
  needs pulseaudio pactl
  local home=$PWD/sound
  mkdir -p "$home"
  export PULSE_SERVER=unix:$home/socket PULSE_COOKIE=$home/cookie ALSA_CONFIG_PATH=$home/alsa.conf
  export JACK_DEFAULT_SERVER=none-$$ JACK_NO_START_SERVER=1
  printf 'pcm.%s { type pulse; server "%s" }\n' cable "$PULSE_SERVER" default "$PULSE_SERVER" >"$ALSA_CONFIG_PATH"

  HOME=$home XDG_RUNTIME_DIR=$home XDG_CONFIG_HOME=$home DBUS_SESSION_BUS_ADDRESS=unix:path=$home/no-bus \
    DBUS_SYSTEM_BUS_ADDRESS=unix:path=$home/no-bus \
    pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --disable-shm --realtime=no --high-priority=no \
    -L "module-native-protocol-unix socket=$home/socket auth-anonymous=1" \
    -L "module-null-sink sink_name=cable rate=48000 channels=1 norewinds=1" >"$home/log" 2>&1 &
  virtual_device_pid=$!
  await "the sound server" virtual_device_has sinks
}

# As if the card were unplugged.
stop_virtual_device() {
  kill "$virtual_device_pid"
  wait "$virtual_device_pid" || true
}

# virtual_device_has sinks|source-outputs|sink-inputs: whether it is up, is being recorded, is being played to.
virtual_device_has() {
  [[ -n $(pactl list short "$1" 2>/dev/null) ]]
}

# await WHAT COMMAND...: waits, up to a minute, until the command succeeds.
await() {
  local what=$1 deadline=$((SECONDS + 60))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || fail "gave up waiting for $what"
    sleep 0.05
  done
}
