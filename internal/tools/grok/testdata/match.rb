# This is the reference for the tests. It writes the references out as text, and has Ruby match the result.
require "json"

request = JSON.parse($stdin.read.force_encoding("UTF-8"))
PATTERNS = {}
request["files"].each do |file|
  file["Text"].each_line(chomp: true) do |line|
    PATTERNS[$1] = $2 if line =~ /\A\s*(\w+)\s+(.+)/
  end
end

def expand(pattern)
  pattern.gsub(/%\{(\w+)(:[^}]+)?\}/) do
    name, field = $1, $2
    (field ? "(?<field>" : "(?:") + expand(PATTERNS.fetch(name)) + ")"
  end
end

def offsets(match, text)
  return [] unless match
  # The last group is the one that was added to keep unnamed groups from capturing.
  (0...match.size - 1).flat_map do |group|
    match.offset(group).map { |chars| chars ? text[0, chars].bytesize : -1 }
  end
end

answers = request["questions"].map do |question|
  regexp = Regexp.new(expand("%{#{question["name"]}}") + "(?<last>)", Regexp::MULTILINE)
  question["texts"].map { |text| offsets(regexp.match(text), text) }
end
puts JSON.generate(answers)
