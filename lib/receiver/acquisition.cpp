#include "receiver/acquisition.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "receiver/baseband.hpp"
#include "receiver/carrier_finder.hpp"
#include "receiver/tone_kernels.hpp"

namespace dsc::rx {
namespace {

constexpr std::size_t kColumns = 32;
constexpr int kColumnsPerShift = 8;
constexpr int kMiddleColumn = kColumns / 2;
constexpr int kMostColumns = kColumnsPerShift + 2;
constexpr int kRowsPerBit = 4;
// Rows tried around each whole number of periods from the candidate.
constexpr int kRowsTried = 9;
constexpr std::size_t kMostNotches = 2;
// A notch costs a little signal, so it has to earn its place.
constexpr float kNotchMustGain = 1.02F;
static_assert((kAcquisitionLeadBits + kAcquisitionBits) * kBasebandPerBit == kCarrierWindow);

double column_hz(Band band) { return keying_of(band).shift_hz / kColumnsPerShift; }

// How far the peak of a parabola through three equally spaced values lies from the middle one.
double peak_offset(float before, float middle, float after) {
  const float bend = 2 * middle - before - after;
  return bend > 0 ? std::clamp((after - before) / (2 * bend), -0.5F, 0.5F) : 0;
}

/// Tone magnitudes around a candidate, for each quarter of a bit and each eighth of the shift.
class Neighbourhood {
 public:
  Neighbourhood(Band band, std::span<const Complex> samples)
      : magnitudes_(std::make_unique_for_overwrite<Magnitudes>()) {
    std::array<float, kColumns> re{};
    std::array<float, kColumns> im{};
    const Complex step = std::polar(
        1.0F, static_cast<float>(-2 * half_shift_radians(band) / kColumnsPerShift / kBasebandPerBit));
    Complex turn = std::pow(step, -kMiddleColumn);
    for (std::size_t column = 0; column < kColumns; ++column, turn *= step) {
      re.at(column) = turn.real();
      im.at(column) = turn.imag();
    }
    kernels::tone_magnitudes(samples, {re.data(), im.data()}, kColumns, magnitudes_->data());
  }

  struct Match {
    float strength = -1;
    /// From the candidate.
    int row = 0;
    int column = 0;
    bool swapped = false;
    double fine_row = 0;
    double fine_column = 0;
  };

  Match best_match(int most_periods, int most_columns) const {
    const std::array<float, kColumns> weights = column_weights();
    Match best;
    for (int period = -most_periods; period <= most_periods; ++period) {
      const int first_row = period * kPhasingPeriodBits * kRowsPerBit - kRowsTried / 2;
      std::array<float, kRowsTried * kColumns> matches{};
      kernels::convolve_sparse(row_at(first_row), taps(), matches);
      const auto contrast = [&](int row, int column, bool weighted) {
        const auto low = static_cast<std::size_t>(kMiddleColumn + column - kColumnsPerShift / 2);
        const std::size_t high = low + kColumnsPerShift;
        const float* const values = &matches[static_cast<std::size_t>(row) * kColumns];
        if (!weighted) return std::abs(values[low] - values[high]);
        const float faintest = std::max(weights[low], weights[high]);
        return std::abs(values[low] * weights[low] - values[high] * weights[high]) / (faintest * faintest);
      };
      for (int row = 1; row + 1 < kRowsTried; ++row) {
        for (int column = -most_columns; column <= most_columns; ++column) {
          const float strength = contrast(row, column, true);
          if (strength <= best.strength) continue;
          const float middle = contrast(row, column, false);
          const float* const centre =
              &matches[static_cast<std::size_t>(row) * kColumns] + kMiddleColumn + column;
          best = {strength,
                  first_row + row,
                  column,
                  centre[-kColumnsPerShift / 2] < centre[kColumnsPerShift / 2],
                  peak_offset(contrast(row - 1, column, false), middle, contrast(row + 1, column, false)),
                  peak_offset(contrast(row, column - 1, false), middle, contrast(row, column + 1, false))};
        }
      }
    }
    return best;
  }

  /// The correlation, up to 1, between the phasing sequence and the difference of the tones.
  float clarity(const Match& match) const {
    const float* const low = row_at(match.row) + kMiddleColumn + match.column - kColumnsPerShift / 2;
    float correlation = 0;
    float energy = 1e-30F;
    for (const kernels::SparseTap& tap : taps()) {
      const float difference = low[tap.offset] - low[tap.offset + kColumnsPerShift];
      correlation += tap.weight * difference;
      energy += difference * difference;
    }
    return std::abs(correlation) / std::sqrt(energy);
  }

 private:
  using Magnitudes = std::array<float, kCarrierWindow / 2 * kColumns>;

  static const std::vector<kernels::SparseTap>& taps() {
    static const std::vector<kernels::SparseTap> taps = phasing_taps(kRowsPerBit * kColumns);
    return taps;
  }

  const float* row_at(int row) const {
    return magnitudes_->data() +
           static_cast<std::size_t>(kAcquisitionLeadBits * kRowsPerBit + row) * kColumns;
  }

  // Halfway to equalising the columns: a strong neighbour must not win, and neither must faint leakage.
  std::array<float, kColumns> column_weights() const {
    std::array<float, kColumns> sums{};
    for (int bit = 0; bit < kPhasingBits; ++bit) {
      const float* const row = row_at(bit * kRowsPerBit);
      for (std::size_t column = 0; column < kColumns; ++column) sums[column] += row[column];
    }
    for (float& sum : sums) sum = 1 / std::sqrt(sum + 1e-20F);
    return sums;
  }

  std::unique_ptr<Magnitudes> magnitudes_;
};

// The best match near `trial`, with whichever notches make it clearer.
Tuning search_near(const History& audio, Band band, Tuning trial, int most_periods, int most_columns) {
  Tuning best;
  float best_clarity = -1;
  while (true) {
    Baseband baseband(band, trial, kAcquisitionLeadBits);
    const std::vector<Complex> samples = baseband.next(audio, kCarrierWindow);
    const Neighbourhood neighbourhood(band, samples);
    const Neighbourhood::Match match = neighbourhood.best_match(most_periods, most_columns);
    const float clarity = neighbourhood.clarity(match);
    const double upright = trial.inverted ? -1 : 1;
    if (clarity > kNotchMustGain * best_clarity) {
      best_clarity = clarity;
      best = {baseband.sample_at(kAcquisitionLeadBits + (match.row + match.fine_row) / kRowsPerBit),
              trial.centre_hz + upright * (match.column + match.fine_column) * column_hz(band),
              trial.inverted != match.swapped, trial.notches_hz};
    }
    const std::optional<double> carrier =
        trial.notches_hz.size() < kMostNotches ? find_carrier(samples) : std::nullopt;
    if (!carrier) return best;
    trial.notches_hz.push_back(trial.centre_hz + upright * *carrier * kBasebandPerBit * keying_of(band).baud);
  }
}

}  // namespace

std::vector<Tuning> acquire(const History& audio, Band band, const Candidate& candidate,
                            double usual_centre_hz) {
  Tuning trial = candidate.tuning;
  if (candidate.predicted) {
    trial.start = search_near(audio, band, trial, 0, 0).start;
    return {trial};
  }
  // FM leaves the tones where the transmitter put them, so on VHF the usual centre is the best first guess.
  if (band == Band::vhf) trial.centre_hz = usual_centre_hz;
  Tuning found = search_near(audio, band, trial, 2, kMostColumns);
  const auto columns_moved = [&] { return std::abs(found.centre_hz - trial.centre_hz) / column_hz(band); };
  if (band == Band::vhf && columns_moved() < 2) found.centre_hz = usual_centre_hz;
  // Near the edge of the search, this may be one tone of a call that lies just beyond.
  if (columns_moved() > kColumnsPerShift / 2.0) found = search_near(audio, band, found, 0, kMostColumns);
  // So far away, it may be a stronger neighbour of the call that was detected.
  if (band == Band::hf && columns_moved() > kMostColumns + 1)
    return {found, search_near(audio, band, trial, 2, 2)};
  return {found};
}

}  // namespace dsc::rx
