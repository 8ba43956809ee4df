//! What a file says about the meaning of its values. It is never applied, but two files that disagree look different.

use std::fmt;

/// The white point and the primaries of sRGB, as x and y times 100,000.
const SRGB_PRIMARIES: [u32; 8] = [31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6_000];
/// The power that encodes sRGB, 1 ÷ 2.2, likewise.
const SRGB_GAMMA: u32 = 45_455;
/// How far writers' roundings of those numbers stray.
const ROUNDING: u32 = 500;
/// The bytes of an ICC profile's header, which holds the date when it was made.
const PROFILE_HEADER: usize = 128;

/// How the values of an image are meant to be shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum ColorSpace {
    /// Also that of a file that says nothing.
    #[default]
    Srgb,
    Profile(Vec<u8>),
    Gamma {
        gamma: u32,
        primaries: [u32; 8],
    },
    /// The primaries, the transfer function and whether the range is full, as ITU-T H.273 numbers them.
    CodePoints([u8; 3]),
}

impl ColorSpace {
    /// The chunks count in the order that the PNG specification gives them.
    pub fn of_png(info: &png::Info) -> Self {
        if let Some(points) = info.coding_independent_code_points {
            return match [points.color_primaries, points.transfer_function, points.is_video_full_range_image.into()] {
                [1, 13, 1] => Self::Srgb,
                other => Self::CodePoints(other),
            };
        }
        if let Some(profile) = &info.icc_profile {
            return Self::Profile(profile.to_vec());
        }
        let gamma = info.gamma().map_or(SRGB_GAMMA, png::ScaledFloat::into_scaled);
        let primaries = info.chromaticities().map_or(SRGB_PRIMARIES, |given| {
            let pairs = [given.white, given.red, given.green, given.blue].map(<[_; 2]>::from);
            std::array::from_fn(|index| pairs.as_flattened()[index].into_scaled())
        });
        let is_near = |(given, usual): (u32, u32)| given.abs_diff(usual) <= ROUNDING;
        let is_srgb = is_near((gamma, SRGB_GAMMA)) && primaries.into_iter().zip(SRGB_PRIMARIES).all(is_near);
        if is_srgb { Self::Srgb } else { Self::Gamma { gamma, primaries } }
    }

    /// How the two differ, in words, if they do.
    pub fn difference(&self, other: &Self) -> Option<String> {
        match (self, other) {
            _ if self == other => None,
            (Self::Profile(a), Self::Profile(b)) if a.get(PROFILE_HEADER..) == b.get(PROFILE_HEADER..) => None,
            (Self::Profile(_), Self::Profile(_)) => Some("two different colour profiles".to_owned()),
            _ => Some(format!("{self} against {other}")),
        }
    }
}

impl fmt::Display for ColorSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Srgb => f.write_str("sRGB"),
            Self::Profile(_) => f.write_str("a colour profile"),
            Self::Gamma { gamma, primaries } => {
                let own = if *primaries == SRGB_PRIMARIES { "" } else { " with primaries of its own" };
                write!(f, "gamma {:.2}{own}", 1e5 / f64::from(*gamma))
            }
            Self::CodePoints([primaries, transfer, is_full]) => write!(f, "cICP {primaries}/{transfer}/0/{is_full}"),
        }
    }
}
