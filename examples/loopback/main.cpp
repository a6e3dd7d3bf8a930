// Turns a call into audio, and prints the record that is decoded from that audio.

#include <dsc/decoder.hpp>
#include <dsc/encoder.hpp>
#include <iostream>
#include <stdexcept>

int main(int argc, char** argv) {
  constexpr int kRate = 48000;
  const char* call = argc > 1 ? argv[1] : "test from=235448000 to=002320001";
  try {
    const std::vector<float> audio = dsc::api::encode_audio(call, kRate);

    dsc::api::Decoder decoder(kRate);
    for (const auto& record : decoder.push(audio)) std::cout << record.json << '\n';
    for (const auto& record : decoder.finish()) std::cout << record.json << '\n';
  } catch (const std::runtime_error& error) {
    std::cerr << "loopback: " << error.what() << '\n';
    return 1;
  }
}
