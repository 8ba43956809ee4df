//! The two declarations: a struct of options, and an enum of named choices.

/// Declares a struct whose fields are all optional, with a setter and a [`Key`](super::Key) for each.
///
/// A field is `name: Type = "HINT"`. `name[into]` gives its setter an `impl Into<Type>`, `name[strings]` any list of
/// strings, `name[ends]` the two ends of a piece, and `name[pixels]` a whole number. Its doc comment is also its
/// `--help`, so it states the default and holds no Rust links. Values are checked where they are used, so that setters
/// cannot fail. A last field after a `;` has no setter and no key.
macro_rules! options {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {
            $($(#[doc = $doc:literal])+ $field:ident $([$into:ident])?: $type:ty = $hint:literal),* $(,)?
            $(; $(#[$hidden_doc:meta])+ $hidden:ident: $hidden_type:ty)?
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, Default, PartialEq)]
        $visibility struct $name {
            $(pub(crate) $field: Option<$type>,)*
            $($(#[$hidden_doc])+ pub(crate) $hidden: Option<$hidden_type>,)?
        }

        impl $name {
            /// Every option at its default.
            pub fn new() -> Self {
                Self::default()
            }

            $($crate::options::setter!($(#[doc = $doc])+ $field $([$into])?: $type);)*
        }

        impl $crate::options::Options for $name {
            const KEYS: &'static [$crate::options::Key] = &[$($crate::options::Key {
                field: stringify!($field),
                #[cfg(feature = "figure")]
                hint: $hint,
                #[cfg(feature = "figure")]
                // The npm package has the words in its types.
                doc: if cfg!(all(target_family = "wasm", feature = "bindings")) { "" } else { concat!($($doc),+) },
                #[cfg(feature = "figure")]
                kind: <$type as $crate::options::Setting>::KIND,
            }),*];

            #[cfg(any(feature = "figure", test))]
            fn set(&mut self, name: &str, text: &str) -> $crate::Result<()> {
                let mut fields = [$(&mut self.$field as &mut dyn $crate::options::Slot),*];
                $crate::options::set(Self::KEYS, &mut fields, name, text)
            }

            fn given(&self) -> Vec<String> {
                $crate::options::names_of(Self::KEYS, &[$(self.$field.is_some()),*])
            }

            #[cfg(feature = "figure")]
            fn or(self, defaults: &Self) -> Self {
                Self { $($field: self.$field.or_else(|| Clone::clone(&defaults.$field)),)* $($hidden: self.$hidden.or(defaults.$hidden),)? }
            }
        }
    };
}

macro_rules! setter {
    ($(#[$doc:meta])+ $field:ident [strings]: $type:ty) => {
        $(#[$doc])+
        #[must_use]
        pub fn $field(mut self, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
            self.$field = Some(values.into_iter().map(Into::into).collect());
            self
        }
    };
    ($(#[$doc:meta])+ $field:ident [ends]: $type:ty) => {
        $(#[$doc])+
        #[must_use]
        pub fn $field(mut self, ends: [impl Into<$crate::shape::TrimEnd>; 2]) -> Self {
            self.$field = Some(ends.map(Into::into).into());
            self
        }
    };
    ($(#[$doc:meta])+ $field:ident [pixels]: $type:ty) => {
        $(#[$doc])+
        #[must_use]
        pub fn $field(mut self, value: u32) -> Self {
            self.$field = Some(value.into());
            self
        }
    };
    ($(#[$doc:meta])+ $field:ident [into]: $type:ty) => {
        $(#[$doc])+
        #[must_use]
        pub fn $field(mut self, value: impl Into<$type>) -> Self {
            self.$field = Some(value.into());
            self
        }
    };
    ($(#[$doc:meta])+ $field:ident: $type:ty) => {
        $(#[$doc])+
        #[must_use]
        pub fn $field(mut self, value: $type) -> Self {
            self.$field = Some(value);
            self
        }
    };
}

/// Declares an enum whose variants have names, as `Variant = "name"`. The first is the default.
macro_rules! choices {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident {
            $(#[$first_doc:meta])* $first:ident = $first_text:literal
            $(, $(#[$doc:meta])* $variant:ident = $text:literal)* $(,)?
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $visibility enum $name {
            $(#[$first_doc])*
            #[default]
            $first,
            $($(#[$doc])* $variant,)*
        }

        impl $name {
            /// Every choice. Later releases may add to them.
            pub const ALL: &'static [Self] = &[Self::$first, $(Self::$variant),*];

            /// The name that the command line and files use.
            pub fn name(self) -> &'static str {
                match self {
                    Self::$first => $first_text,
                    $(Self::$variant => $text,)*
                }
            }
        }

        impl $crate::options::Setting for $name {
            const KIND: $crate::options::Kind = $crate::options::Kind::Choice(&[$first_text, $($text),*]);

            fn parse(text: &str) -> $crate::Result<Self> {
                Self::KIND.choose(text).map(|index| Self::ALL[index])
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                $crate::options::Setting::parse(text)
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

pub(crate) use {choices, options, setter};
