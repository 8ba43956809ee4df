//! The names in a header, and those that mean something.

use super::Extra;

pub(super) const LONGITUDE: [&str; 5] = ["lon", "longitude", "lng", "long", "longitud"];
pub(super) const LATITUDE: [&str; 3] = ["lat", "latitude", "latitud"];

impl Extra {
    /// The headers that stand for it.
    pub(super) fn names(self) -> &'static [&'static str] {
        match self {
            Self::Dx => &["dx"],
            Self::Dy => &["dy"],
            Self::Dz => &["dz"],
            Self::Weight => &["w", "weight"],
            Self::FitWeight => &["w"],
            Self::Tension => &["tension"],
            Self::Continuity => &["continuity"],
            Self::Bias => &["bias"],
            Self::Corner => &["corner"],
        }
    }
}

/// A header as it is shown: on one line, with single spaces and single quotes.
pub(super) fn title(cell: &str) -> String {
    cell.split_whitespace().collect::<Vec<_>>().join(" ").replace("\"\"", "\"")
}

/// A name in lower case and without its unit: `x` for `X (mm)`, `x [mm]`, `x / mm`, `x, mm` or `x in mm`.
pub(super) fn key(name: &str) -> String {
    let name = name.trim_matches(['\'', '<', '>']).to_lowercase();
    let unit = [name.find(['(', '[', '°', ',']), name.find(" /"), name.find(" in ")].into_iter().flatten().min();
    name[..unit.filter(|&at| at > 0).unwrap_or(name.len())].trim().to_owned()
}

/// Whether one of `words` is a word of the name, as `lat` is of `stop_lat`, `GPS Lat` and `decimalLat`.
pub(super) fn has_word(name: &str, words: &[&str]) -> bool {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for c in name.chars() {
        spaced.extend((after_lower && c.is_uppercase()).then_some(' '));
        spaced.extend(c.to_lowercase());
        after_lower = c.is_lowercase();
    }
    spaced.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
}

/// Whether the cell is a unit such as `m/s` or `[K]`, as in a row below the header.
pub(super) fn is_unit(cell: &str) -> bool {
    const UNITS: &str = "- s ms us ns sec secs seconds min h hr hours days years m mm cm km um nm ft in px g kg mg K V mV \
                         A mA W kW kWh N Pa hPa kPa bar mbar Hz kHz deg degC degrees rad ppm dB UTC TS RN \
                         metres meters feet minutes celsius kelvin volts percent";
    cell.starts_with(['(', '[']) || cell.contains(['/', '°', '%', 'µ']) || UNITS.split(' ').any(|unit| unit == cell)
}
