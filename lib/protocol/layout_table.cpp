// The call layouts of M.493-16 (tables A1-4.1 to A1-4.10), ATIS, SICFAS and SIMEC.

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "protocol/concatenated.hpp"
#include "protocol/layout.hpp"

namespace dsc {
namespace {

using Options = std::vector<Option>;
using Parts = std::vector<Part>;
using Tc1 = Telecommand1;
using Tc2 = Telecommand2;
using Eos = EndOfSequence;

template <typename Enum>
Option on(Use use, Enum value) {
  return {&forms().command.at(static_cast<Symbol>(value)), use};
}

template <typename... Enums>
Options any_of(Enums... values) {
  return {on(Use::both, values)...};
}

template <typename Enum>
Options run_of(Enum first, Enum last) {
  Options options;
  for (Symbol symbol = symbol_for(first); symbol <= symbol_for(last); ++symbol)
    options.push_back(on(Use::both, symbol));
  return options;
}

template <typename Item>
std::vector<Item> operator+(std::vector<Item> first, std::vector<Item> second) {
  return concatenated(std::move(first), std::move(second));
}

Options only_heard(Options options) {
  for (Option& option : options) option.use = Use::heard;
  return options;
}

/// A part that tells its layout from the others.
template <typename Enum>
Part marked_by(Element element, Enum value, Use use = Use::both) {
  return {element, {on(use, value)}, true};
}

Part ends_with(Eos eos) { return {Element::eos, any_of(eos)}; }
Part acknowledges() { return marked_by(Element::eos, Eos::ack); }
Part no_telecommand2() { return {Element::telecommand2, any_of(Tc2::none)}; }
Part reason() {
  return {Element::telecommand2, run_of(Tc2::no_reason, Tc2::mode_unusable) + only_heard(any_of(Tc2::none))};
}

Part identity(Element element, const Form& form) {
  return {element, {{&form}, {.form = &forms().any_identity, .rare = true}}};
}
Part sender() { return identity(Element::from, forms().station); }
Part time_part() { return {Element::time, {{&forms().time}, {&forms().unknown_time}}}; }

/// The format, and the address if it has one.
Parts addressed(Format format, Use use = Use::both) {
  Parts parts{marked_by(Element::format, format, use)};
  if (format == Format::area) parts.push_back({Element::area, {{&forms().area}}});
  if (format == Format::group) parts.push_back(identity(Element::to, forms().group));
  if (format == Format::individual || format == Format::automatic) {
    parts.push_back(identity(Element::to, forms().station));
  }
  return parts;
}

Options both_forms(const std::array<Form, 2>& pair, Use use, bool rare = false) {
  return {{pair.data(), use, rare}, {&pair[1], use, rare}};
}
Options hf_frequencies() { return both_forms(forms().khz, Use::hf) + both_forms(forms().fine_khz, Use::hf); }
Options frequencies() {
  return both_forms(forms().vhf_channel, Use::vhf) + hf_frequencies() +
         both_forms(forms().hf_channel, Use::heard) + both_forms(forms().m586_channel, Use::vhf, true);
}
Options own_position() {
  return {{&forms().prefixed_position, Use::hf}, {&forms().unknown_prefixed_position, Use::hf}};
}
Options no_frequency(Use use = Use::both) { return {{&forms().blank, use}}; }

Options hf_modes() {
  return {on(Use::hf, Tc1::ssb), on(Use::hf, Tc1::telex_fec), on(Use::hf, Tc1::telex_arq)};
}
Options individual_modes() {
  return Options{on(Use::vhf, Tc1::fm)} + hf_modes() + any_of(Tc1::data) +
         only_heard(any_of(Tc1::fm_duplex, Tc1::none));
}

// Distress traffic.

Parts distress_information() {
  return {{Element::nature, any_of(Nature::undesignated) + run_of(Nature::fire, Nature::adrift) +
                                run_of(Nature::abandoning, Nature::man_overboard) + any_of(Nature::epirb)},
          {Element::position, {{&forms().position}, {&forms().unknown_position}}},
          time_part(),
          {Element::comms,
           {on(Use::vhf, Tc1::fm), on(Use::hf, Tc1::ssb), on(Use::both, Tc1::none),
            on(Use::heard, Tc1::telex_fec)}}};
}

Parts about_a_casualty(Format format, Part telecommand, Part eos) {
  Part casualty = identity(Element::casualty, forms().station);
  casualty.options.push_back({&forms().unknown_casualty});
  return addressed(format) +
         Parts{marked_by(Element::category, Category::distress), sender(), std::move(telecommand), casualty} +
         distress_information() + Parts{std::move(eos)};
}

void add_distress_layouts(std::vector<Layout>& all) {
  const Part ack = marked_by(Element::telecommand1, Tc1::distress_ack);
  const Part relay = marked_by(Element::telecommand1, Tc1::distress_relay);
  const Part verdict{Element::telecommand1, any_of(Tc1::false_uncancelled, Tc1::false_cancelled), true};
  const Part to_answer{Element::eos, {on(Use::both, Eos::request), on(Use::heard, Eos::none)}};

  all.push_back({Kind::distress, addressed(Format::distress) + Parts{sender()} + distress_information() +
                                     Parts{ends_with(Eos::none)}});
  // What makes it a cancel is that the casualty is the sender.
  all.push_back({Kind::distress_cancel, about_a_casualty(Format::all_ships, ack, ends_with(Eos::none))});
  all.push_back({Kind::distress_verdict, about_a_casualty(Format::individual, verdict, to_answer)});
  for (const Format format : {Format::all_ships, Format::individual, Format::group, Format::area}) {
    const Part relay_eos = format == Format::individual ? to_answer : ends_with(Eos::none);
    all.push_back({Kind::distress_ack, about_a_casualty(format, ack, ends_with(Eos::none)),
                   format == Format::all_ships});
    all.push_back(
        {Kind::distress_relay_ack, about_a_casualty(format, relay, acknowledges()), format != Format::area});
    all.push_back({Kind::distress_relay, about_a_casualty(format, relay, relay_eos)});
    const Part any_telecommand{Element::telecommand1, only_heard(any_of(Tc1::none))};
    all.push_back({Kind::distress_unknown, about_a_casualty(format, any_telecommand, relay_eos), false});
  }
}

// Calls to many stations.

void add_broadcast_layouts(std::vector<Layout>& all) {
  const Part mode{Element::telecommand1,
                  {on(Use::vhf, Tc1::fm), on(Use::hf, Tc1::ssb), on(Use::hf, Tc1::telex_fec)}};
  const Part working{Element::working, frequencies() + no_frequency(Use::heard)};
  const Parts announcement{
      {Element::category, any_of(Category::safety, Category::urgency)},       sender(), mode,
      {Element::telecommand2, any_of(Tc2::none, Tc2::neutral, Tc2::medical)}, working,  ends_with(Eos::none)};
  all.push_back({Kind::all_ships, addressed(Format::all_ships) + announcement});
  all.push_back({Kind::area, addressed(Format::area, Use::hf) + announcement});
  all.push_back({Kind::group, addressed(Format::group) + Parts{{Element::category, any_of(Category::routine)},
                                                               sender(),
                                                               mode,
                                                               no_telecommand2(),
                                                               working,
                                                               ends_with(Eos::none)}});
}

// The automatic telephone service.

Parts phone_call(Part telecommand1, Part telecommand2, Part data, Part eos, Use use = Use::both) {
  Part number{Element::number};
  for (const Form& form : forms().number) number.options.push_back({&form});
  return addressed(Format::automatic, use) + Parts{{Element::category, any_of(Category::routine)},
                                                   sender(),
                                                   std::move(telecommand1),
                                                   std::move(telecommand2),
                                                   std::move(data),
                                                   number,
                                                   std::move(eos)};
}

void add_phone_layouts(std::vector<Layout>& all) {
  const Forms& form = forms();
  const Options vhf_modes{on(Use::vhf, Tc1::fm), on(Use::vhf, Tc1::fm_duplex), on(Use::vhf, Tc1::data)};
  const Options channels{{&form.one_vhf_channel, Use::vhf}, {&form.one_m586_channel, Use::vhf}};
  const Options blanks{{&form.one_blank, Use::vhf}, {&form.blank, Use::hf}};
  const Part mode{Element::telecommand1, vhf_modes + hf_modes()};
  const Part service{Element::telecommand2, any_of(Tc2::none) + only_heard(any_of(Tc2::pay_phone, Tc2::fax))};
  const Part end = marked_by(Element::telecommand1, Tc1::end_of_call);
  const Part working{Element::phone_working, channels + hf_frequencies()};
  const Part optional_working{Element::phone_working, working.options + blanks};
  const Part duration{Element::duration,
                      Options{{&form.duration, Use::vhf}, {&form.padded_duration, Use::hf}} + blanks};

  all.push_back({Kind::phone_unable, phone_call(marked_by(Element::telecommand1, Tc1::unable), reason(),
                                                optional_working, ends_with(Eos::ack))});
  all.push_back({Kind::phone_end_ack, phone_call(end, no_telecommand2(), duration,
                                                 {Element::eos, any_of(Eos::ack, Eos::none), true})});
  all.push_back(
      {Kind::phone_end, phone_call(end, no_telecommand2(), optional_working, ends_with(Eos::request))});
  all.push_back({Kind::phone_ack, phone_call(mode, service, working, acknowledges())});
  all.push_back({Kind::phone_start,
                 phone_call({Element::telecommand1, vhf_modes}, service, {Element::phone_working, channels},
                            marked_by(Element::eos, Eos::none), Use::vhf)});
  all.push_back({Kind::phone, phone_call(mode, service,
                                         {Element::phone_working, optional_working.options + own_position()},
                                         ends_with(Eos::request))});
}

// Calls to one station.

Parts individual_call(Part category, Part telecommand1, Part telecommand2, Parts data, Part eos,
                      Use use = Use::both) {
  return addressed(Format::individual, use) +
         Parts{std::move(category), sender(), std::move(telecommand1), std::move(telecommand2)} +
         std::move(data) + Parts{std::move(eos)};
}

void add_acs_layouts(std::vector<Layout>& all) {
  const Part acs = marked_by(Element::category, Category::acs);
  const Part mode{Element::telecommand1, hf_modes() + any_of(Tc1::data)};
  all.push_back(
      {Kind::acs_unable,
       individual_call(acs, marked_by(Element::telecommand1, Tc1::unable), reason(),
                       {{Element::working, own_position() + no_frequency()}}, ends_with(Eos::ack), Use::hf)});
  all.push_back(
      {Kind::acs_ack, individual_call(acs, mode, no_telecommand2(), {{Element::working, hf_frequencies()}},
                                      acknowledges(), Use::hf)});
  all.push_back(
      {Kind::acs,
       individual_call(acs, mode, {Element::telecommand2, run_of(Tc2::remaining_0, Tc2::remaining_5)},
                       {{Element::working, hf_frequencies() + own_position()}}, ends_with(Eos::request),
                       Use::hf)});
}

/// Tests, polls and position requests, with their answers.
void add_enquiry_layouts(std::vector<Layout>& all) {
  const Forms& form = forms();
  const Part safety{Element::category, {on(Use::both, Category::safety), on(Use::heard, Category::routine)}};
  const Part routine{Element::category, any_of(Category::routine)};
  // Some coast stations fill in a frequency all the same.
  const Parts no_data{{Element::working, no_frequency() + both_forms(form.khz, Use::heard) +
                                             both_forms(form.vhf_channel, Use::heard)}};
  const Parts refusal{{Element::filler, {{&form.long_blank}, {&form.blank, Use::heard}}, true}};
  Parts fix{
      {Element::reply_position,
       {{&form.reply_position}, {&form.unknown_reply_position}, {&form.prefixed_position, Use::heard, true}}},
      time_part()};
  fix.back().options.push_back({&form.nothing, Use::heard, true});

  const auto add = [&all](Kind kind, const Part& category, Tc1 telecommand, const Parts& data, Part eos) {
    all.push_back({kind, individual_call(category, marked_by(Element::telecommand1, telecommand),
                                         no_telecommand2(), data, std::move(eos))});
  };
  add(Kind::test_ack, safety, Tc1::test, no_data, acknowledges());
  add(Kind::test, safety, Tc1::test, no_data,
      {Element::eos, {on(Use::both, Eos::request), on(Use::heard, Eos::none)}});
  add(Kind::poll_ack, routine, Tc1::poll, no_data, acknowledges());
  add(Kind::poll, routine, Tc1::poll, no_data, ends_with(Eos::request));
  add(Kind::position_refused, safety, Tc1::position, refusal, acknowledges());
  add(Kind::position_reply, safety, Tc1::position, fix, acknowledges());
  add(Kind::position_request, safety, Tc1::position, no_data, ends_with(Eos::request));
}

void add_individual_layouts(std::vector<Layout>& all) {
  const Part category{Element::category, any_of(Category::routine, Category::safety, Category::urgency)};
  const Part mode{Element::telecommand1, individual_modes()};
  const Parts any_data{{Element::working, frequencies() + own_position() + no_frequency()}};
  const Parts agreed{{Element::working, frequencies() + only_heard(own_position() + no_frequency())}};
  all.push_back({Kind::unable, individual_call(category, marked_by(Element::telecommand1, Tc1::unable),
                                               reason(), any_data, ends_with(Eos::ack))});
  all.push_back(
      {Kind::individual_ack, individual_call(category, mode, no_telecommand2(), agreed, acknowledges())});
  all.push_back({Kind::individual,
                 individual_call(category, mode, no_telecommand2(), any_data, ends_with(Eos::request))});
}

// Calls from outside M.493.

Parts simec_message(Element band_element, Symbol offset, Eos eos) {
  Part band{band_element};
  for (const Term& term : vocabulary_of(SimecBand{}).terms) {
    band.options.push_back(
        on(term.symbol == symbol_for(SimecBand::vhf) ? Use::vhf : Use::hf, term.symbol + offset));
  }
  return {marked_by(Element::category, Category::simec),
          sender(),
          band,
          {Element::coarse_position, {{&forms().coarse_position}, {&forms().unknown_coarse_position}}},
          time_part(),
          ends_with(eos)};
}

void add_outside_layouts(std::vector<Layout>& all) {
  all.push_back({Kind::atis, addressed(Format::atis, Use::vhf) +
                                 Parts{{Element::atis, {{&forms().atis}}}, ends_with(Eos::none)}});
  all.push_back(
      {Kind::simec_probe, addressed(Format::vts) + simec_message(Element::probe_band, 0, Eos::request)});
  all.push_back({Kind::simec_answer, addressed(Format::individual) +
                                         simec_message(Element::answer_band, kSimecAnswerOffset, Eos::ack)});
}

std::vector<Layout> make_layouts() {
  std::vector<Layout> all;
  add_distress_layouts(all);
  add_broadcast_layouts(all);
  add_phone_layouts(all);
  add_outside_layouts(all);
  add_acs_layouts(all);
  add_enquiry_layouts(all);
  add_individual_layouts(all);
  return all;
}

}  // namespace

const std::vector<Layout>& layouts() {
  static const std::vector<Layout> all = make_layouts();
  return all;
}

Part any_end_of_sequence() { return {Element::eos, any_of(Eos::request, Eos::ack, Eos::none)}; }

std::vector<Part> header_of(Format format) {
  if (format == Format::distress) return addressed(format) + Parts{sender()};
  const bool is_m493 = format != Format::vts && format != Format::atis &&
                       vocabulary_of(format).find(symbol_for(format)) != nullptr;
  if (!is_m493) return {{Element::format}};
  return addressed(format) +
         Parts{{Element::category, run_of(Category::routine, Category::distress)}, sender()};
}

}  // namespace dsc
