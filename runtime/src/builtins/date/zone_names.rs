//! What a time zone is called in English.

const TABLE: &str = include_str!("zone_names.txt");

/// Those whose initials an American reader knows.
const ABBREVIATED: [&str; 6] =
    ["Atlantic ", "Eastern ", "Central ", "Mountain ", "Pacific ", "Alaska "];

/// Each zone, with its names in winter and in summer.
pub fn all() -> impl Iterator<Item = (String, [&'static str; 2])> {
    TABLE.lines().filter(|line| !line.starts_with('#')).flat_map(|line| {
        let [winter, summer, zones] = Vec::from_iter(line.split(';'))[..] else {
            unreachable!("a row has three parts")
        };
        zones.split(' ').scan("", move |region, zone| {
            let (own, place) = zone.split_once('/').unwrap_or((region, zone));
            *region = own;
            Some((
                format!("{own}/{place}").trim_start_matches('/').into(),
                [winter, if summer.is_empty() { winter } else { summer }],
            ))
        })
    })
}

/// As in `EST`.
pub fn abbreviation(name: &str) -> Option<String> {
    let rest = ABBREVIATED.iter().find_map(|region| name.strip_prefix(region));
    Some(match name {
        "Coordinated Universal Time" => "UTC".into(),
        "Hawaii-Aleutian Standard Time" => "HST".into(),
        "Greenwich Mean Time" => "GMT".into(),
        _ if !matches!(rest?, "Standard Time" | "Daylight Time") => return None,
        _ => name.replace("Alaska", "A K").split(' ').map(|word| &word[..1]).collect(),
    })
}
