//! The worker for Rust's regex. See ../../driver.h for its arguments and answers.

use regex::bytes::{CaptureLocations, Regex, RegexBuilder};
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io, process};

/// Returns what a model counts in a line, or in the whole haystack.
type Tally = fn(&Regex, &mut CaptureLocations, &[u8]) -> usize;

fn groups(re: &Regex, found: &mut CaptureLocations, text: &[u8]) -> usize {
    let (mut count, mut from) = (0, 0);
    while from <= text.len() {
        let Some(m) = re.captures_read_at(found, text, from) else { break };
        count += (0..found.len()).filter_map(|i| found.get(i)).count();
        from = m.end() + usize::from(m.start() == m.end());
    }
    count
}

fn compile(pattern: &str, flags: &str) -> (Regex, CaptureLocations) {
    let mut builder = RegexBuilder::new(pattern);
    builder.case_insensitive(flags.contains('i')).unicode(flags.contains('8')).size_limit(100 << 20);
    let re = builder.build().unwrap_or_else(|error| {
        println!("{}", error.to_string().lines().last().unwrap_or("bad pattern"));
        process::exit(0)
    });
    let found = re.capture_locations();
    (re, found)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<String> = env::args().collect();
    let [_, haystack, patterns, model, flags] = &args[..] else { return Err("wrong arguments".into()) };
    let (text, patterns) = (fs::read_to_string(haystack)?, fs::read_to_string(patterns)?);
    let pieces: Vec<&str> = if model.starts_with("grep") { text.lines().collect() } else { vec![&text] };
    let tally: Tally = match model.as_str() {
        "count" => |re, _, text| re.find_iter(text).count(),
        "count-spans" => |re, _, text| re.find_iter(text).map(|m| m.end() - m.start()).sum(),
        "grep" => |re, _, text| usize::from(re.is_match(text)),
        _ => groups,
    };
    let mut compiled = None;
    for line in io::stdin().lines() {
        let times: usize = line?.parse()?;
        if times == 0 {
            compiled = None;
        }
        let start = Instant::now();
        let (re, found) = compiled.get_or_insert_with(|| compile(patterns.trim_end_matches('\0'), flags));
        let (ready, mut count) = (Instant::now(), 0);
        for _ in 0..times.max(1) {
            count = black_box(pieces.iter().map(|piece| tally(re, found, piece.as_bytes())).sum::<usize>());
        }
        let searching = ready.elapsed();
        println!("{} {} {}", (ready - start).as_nanos(), searching.as_nanos(), count);
    }
    Ok(())
}
