#include "protocol/country.hpp"

#include <algorithm>
#include <array>

namespace dsc {
namespace {

struct MidRange {
  int first;
  int last;
  Country country;
};

// The ITU's table of maritime identification digits, in rising order.
// clang-format off
constexpr auto kMidRanges = std::to_array<MidRange>({
    {201, 201, {"AL", "Albania"}}, {202, 202, {"AD", "Andorra"}}, {203, 203, {"AT", "Austria"}},
    {204, 204, {"PT", "Azores"}}, {205, 205, {"BE", "Belgium"}}, {206, 206, {"BY", "Belarus"}},
    {207, 207, {"BG", "Bulgaria"}}, {208, 208, {"VA", "Vatican City"}}, {209, 210, {"CY", "Cyprus"}},
    {211, 211, {"DE", "Germany"}}, {212, 212, {"CY", "Cyprus"}}, {213, 213, {"GE", "Georgia"}},
    {214, 214, {"MD", "Moldova"}}, {215, 215, {"MT", "Malta"}}, {216, 216, {"AM", "Armenia"}},
    {218, 218, {"DE", "Germany"}}, {219, 220, {"DK", "Denmark"}}, {224, 225, {"ES", "Spain"}},
    {226, 228, {"FR", "France"}}, {229, 229, {"MT", "Malta"}}, {230, 230, {"FI", "Finland"}},
    {231, 231, {"FO", "Faroe Islands"}}, {232, 235, {"GB", "United Kingdom"}},
    {236, 236, {"GI", "Gibraltar"}}, {237, 237, {"GR", "Greece"}}, {238, 238, {"HR", "Croatia"}},
    {239, 241, {"GR", "Greece"}}, {242, 242, {"MA", "Morocco"}}, {243, 243, {"HU", "Hungary"}},
    {244, 246, {"NL", "Netherlands"}}, {247, 247, {"IT", "Italy"}}, {248, 249, {"MT", "Malta"}},
    {250, 250, {"IE", "Ireland"}}, {251, 251, {"IS", "Iceland"}}, {252, 252, {"LI", "Liechtenstein"}},
    {253, 253, {"LU", "Luxembourg"}}, {254, 254, {"MC", "Monaco"}}, {255, 255, {"PT", "Madeira"}},
    {256, 256, {"MT", "Malta"}}, {257, 259, {"NO", "Norway"}}, {261, 261, {"PL", "Poland"}},
    {262, 262, {"ME", "Montenegro"}}, {263, 263, {"PT", "Portugal"}}, {264, 264, {"RO", "Romania"}},
    {265, 266, {"SE", "Sweden"}}, {267, 267, {"SK", "Slovakia"}}, {268, 268, {"SM", "San Marino"}},
    {269, 269, {"CH", "Switzerland"}}, {270, 270, {"CZ", "Czech Republic"}}, {271, 271, {"TR", "Türkiye"}},
    {272, 272, {"UA", "Ukraine"}}, {273, 273, {"RU", "Russia"}}, {274, 274, {"MK", "North Macedonia"}},
    {275, 275, {"LV", "Latvia"}}, {276, 276, {"EE", "Estonia"}}, {277, 277, {"LT", "Lithuania"}},
    {278, 278, {"SI", "Slovenia"}}, {279, 279, {"RS", "Serbia"}}, {301, 301, {"AI", "Anguilla"}},
    {303, 303, {"US", "Alaska"}}, {304, 305, {"AG", "Antigua and Barbuda"}},
    {306, 306, {"CW", "Dutch Caribbean"}}, {307, 307, {"AW", "Aruba"}}, {308, 309, {"BS", "Bahamas"}},
    {310, 310, {"BM", "Bermuda"}}, {311, 311, {"BS", "Bahamas"}}, {312, 312, {"BZ", "Belize"}},
    {314, 314, {"BB", "Barbados"}}, {316, 316, {"CA", "Canada"}}, {319, 319, {"KY", "Cayman Islands"}},
    {321, 321, {"CR", "Costa Rica"}}, {323, 323, {"CU", "Cuba"}}, {325, 325, {"DM", "Dominica"}},
    {327, 327, {"DO", "Dominican Republic"}}, {329, 329, {"GP", "Guadeloupe"}}, {330, 330, {"GD", "Grenada"}},
    {331, 331, {"GL", "Greenland"}}, {332, 332, {"GT", "Guatemala"}}, {334, 334, {"HN", "Honduras"}},
    {336, 336, {"HT", "Haiti"}}, {338, 338, {"US", "United States"}}, {339, 339, {"JM", "Jamaica"}},
    {341, 341, {"KN", "Saint Kitts and Nevis"}}, {343, 343, {"LC", "Saint Lucia"}},
    {345, 345, {"MX", "Mexico"}}, {347, 347, {"MQ", "Martinique"}}, {348, 348, {"MS", "Montserrat"}},
    {350, 350, {"NI", "Nicaragua"}}, {351, 357, {"PA", "Panama"}}, {358, 358, {"PR", "Puerto Rico"}},
    {359, 359, {"SV", "El Salvador"}}, {361, 361, {"PM", "Saint Pierre and Miquelon"}},
    {362, 362, {"TT", "Trinidad and Tobago"}}, {364, 364, {"TC", "Turks and Caicos Islands"}},
    {366, 369, {"US", "United States"}}, {370, 374, {"PA", "Panama"}},
    {375, 377, {"VC", "Saint Vincent and the Grenadines"}}, {378, 378, {"VG", "British Virgin Islands"}},
    {379, 379, {"VI", "US Virgin Islands"}}, {401, 401, {"AF", "Afghanistan"}},
    {403, 403, {"SA", "Saudi Arabia"}}, {405, 405, {"BD", "Bangladesh"}}, {408, 408, {"BH", "Bahrain"}},
    {410, 410, {"BT", "Bhutan"}}, {412, 414, {"CN", "China"}}, {416, 416, {"TW", "Taiwan"}},
    {417, 417, {"LK", "Sri Lanka"}}, {419, 419, {"IN", "India"}}, {422, 422, {"IR", "Iran"}},
    {423, 423, {"AZ", "Azerbaijan"}}, {425, 425, {"IQ", "Iraq"}}, {428, 428, {"IL", "Israel"}},
    {431, 432, {"JP", "Japan"}}, {434, 434, {"TM", "Turkmenistan"}}, {436, 436, {"KZ", "Kazakhstan"}},
    {437, 437, {"UZ", "Uzbekistan"}}, {438, 438, {"JO", "Jordan"}}, {440, 441, {"KR", "South Korea"}},
    {443, 443, {"PS", "Palestine"}}, {445, 445, {"KP", "North Korea"}}, {447, 447, {"KW", "Kuwait"}},
    {450, 450, {"LB", "Lebanon"}}, {451, 451, {"KG", "Kyrgyzstan"}}, {453, 453, {"MO", "Macao"}},
    {455, 455, {"MV", "Maldives"}}, {457, 457, {"MN", "Mongolia"}}, {459, 459, {"NP", "Nepal"}},
    {461, 461, {"OM", "Oman"}}, {463, 463, {"PK", "Pakistan"}}, {466, 466, {"QA", "Qatar"}},
    {468, 468, {"SY", "Syria"}}, {470, 471, {"AE", "United Arab Emirates"}}, {472, 472, {"TJ", "Tajikistan"}},
    {473, 473, {"YE", "Yemen"}}, {475, 475, {"YE", "Yemen"}}, {477, 477, {"HK", "Hong Kong"}},
    {478, 478, {"BA", "Bosnia and Herzegovina"}}, {501, 501, {"AQ", "Adélie Land"}},
    {503, 503, {"AU", "Australia"}}, {506, 506, {"MM", "Myanmar"}}, {508, 508, {"BN", "Brunei"}},
    {510, 510, {"FM", "Micronesia"}}, {511, 511, {"PW", "Palau"}}, {512, 512, {"NZ", "New Zealand"}},
    {514, 515, {"KH", "Cambodia"}}, {516, 516, {"CX", "Christmas Island"}},
    {518, 518, {"CK", "Cook Islands"}}, {520, 520, {"FJ", "Fiji"}},
    {523, 523, {"CC", "Cocos (Keeling) Islands"}}, {525, 525, {"ID", "Indonesia"}},
    {529, 529, {"KI", "Kiribati"}}, {531, 531, {"LA", "Laos"}}, {533, 533, {"MY", "Malaysia"}},
    {536, 536, {"MP", "Northern Mariana Islands"}}, {538, 538, {"MH", "Marshall Islands"}},
    {540, 540, {"NC", "New Caledonia"}}, {542, 542, {"NU", "Niue"}}, {544, 544, {"NR", "Nauru"}},
    {546, 546, {"PF", "French Polynesia"}}, {548, 548, {"PH", "Philippines"}},
    {550, 550, {"TL", "Timor-Leste"}}, {553, 553, {"PG", "Papua New Guinea"}},
    {555, 555, {"PN", "Pitcairn Island"}}, {557, 557, {"SB", "Solomon Islands"}},
    {559, 559, {"AS", "American Samoa"}}, {561, 561, {"WS", "Samoa"}}, {563, 566, {"SG", "Singapore"}},
    {567, 567, {"TH", "Thailand"}}, {570, 570, {"TO", "Tonga"}}, {572, 572, {"TV", "Tuvalu"}},
    {574, 574, {"VN", "Vietnam"}}, {576, 577, {"VU", "Vanuatu"}},
    {578, 578, {"WF", "Wallis and Futuna Islands"}}, {601, 601, {"ZA", "South Africa"}},
    {603, 603, {"AO", "Angola"}}, {605, 605, {"DZ", "Algeria"}},
    {607, 607, {"TF", "Saint Paul and Amsterdam Islands"}}, {608, 608, {"SH", "Ascension Island"}},
    {609, 609, {"BI", "Burundi"}}, {610, 610, {"BJ", "Benin"}}, {611, 611, {"BW", "Botswana"}},
    {612, 612, {"CF", "Central African Republic"}}, {613, 613, {"CM", "Cameroon"}},
    {615, 615, {"CG", "Congo"}}, {616, 616, {"KM", "Comoros"}}, {617, 617, {"CV", "Cabo Verde"}},
    {618, 618, {"TF", "Crozet Archipelago"}}, {619, 619, {"CI", "Côte d'Ivoire"}},
    {620, 620, {"KM", "Comoros"}}, {621, 621, {"DJ", "Djibouti"}}, {622, 622, {"EG", "Egypt"}},
    {624, 624, {"ET", "Ethiopia"}}, {625, 625, {"ER", "Eritrea"}}, {626, 626, {"GA", "Gabon"}},
    {627, 627, {"GH", "Ghana"}}, {629, 629, {"GM", "Gambia"}}, {630, 630, {"GW", "Guinea-Bissau"}},
    {631, 631, {"GQ", "Equatorial Guinea"}}, {632, 632, {"GN", "Guinea"}}, {633, 633, {"BF", "Burkina Faso"}},
    {634, 634, {"KE", "Kenya"}}, {635, 635, {"TF", "Kerguelen Islands"}}, {636, 637, {"LR", "Liberia"}},
    {638, 638, {"SS", "South Sudan"}}, {642, 642, {"LY", "Libya"}}, {644, 644, {"LS", "Lesotho"}},
    {645, 645, {"MU", "Mauritius"}}, {647, 647, {"MG", "Madagascar"}}, {649, 649, {"ML", "Mali"}},
    {650, 650, {"MZ", "Mozambique"}}, {654, 654, {"MR", "Mauritania"}}, {655, 655, {"MW", "Malawi"}},
    {656, 656, {"NE", "Niger"}}, {657, 657, {"NG", "Nigeria"}}, {659, 659, {"NA", "Namibia"}},
    {660, 660, {"RE", "Réunion"}}, {661, 661, {"RW", "Rwanda"}}, {662, 662, {"SD", "Sudan"}},
    {663, 663, {"SN", "Senegal"}}, {664, 664, {"SC", "Seychelles"}}, {665, 665, {"SH", "Saint Helena"}},
    {666, 666, {"SO", "Somalia"}}, {667, 667, {"SL", "Sierra Leone"}},
    {668, 668, {"ST", "São Tomé and Príncipe"}}, {669, 669, {"SZ", "Eswatini"}}, {670, 670, {"TD", "Chad"}},
    {671, 671, {"TG", "Togo"}}, {672, 672, {"TN", "Tunisia"}}, {674, 674, {"TZ", "Tanzania"}},
    {675, 675, {"UG", "Uganda"}}, {676, 676, {"CD", "DR Congo"}}, {677, 677, {"TZ", "Tanzania"}},
    {678, 678, {"ZM", "Zambia"}}, {679, 679, {"ZW", "Zimbabwe"}}, {701, 701, {"AR", "Argentina"}},
    {710, 710, {"BR", "Brazil"}}, {720, 720, {"BO", "Bolivia"}}, {725, 725, {"CL", "Chile"}},
    {730, 730, {"CO", "Colombia"}}, {735, 735, {"EC", "Ecuador"}}, {740, 740, {"FK", "Falkland Islands"}},
    {745, 745, {"GF", "French Guiana"}}, {750, 750, {"GY", "Guyana"}}, {755, 755, {"PY", "Paraguay"}},
    {760, 760, {"PE", "Peru"}}, {765, 765, {"SR", "Suriname"}}, {770, 770, {"UY", "Uruguay"}},
    {775, 775, {"VE", "Venezuela"}},
});
// clang-format on

}  // namespace

std::optional<Country> country_of_mid(int mid) {
  const auto* range = std::ranges::lower_bound(kMidRanges, mid, {}, &MidRange::last);
  if (range == kMidRanges.end() || mid < range->first) return std::nullopt;
  return range->country;
}

}  // namespace dsc
