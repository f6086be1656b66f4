package record_test

import (
	"fmt"
	"testing"

	"github.com/bitlex/bitlex/posix"
)

func TestLastKeepsOneRound(t *testing.T) {
	re := posix.MustCompile(`(?:(?P<pair:last>(?P<key:last>\w)=\d);|(?P<flag:last>!))*(?P<none:last>\?)*(?P<end>\.)`)
	const text = "a=1;!b=2;."
	m, _ := re.Search(posix.Input{Text: text})
	record, err := m.AppendRecord(nil)
	if string(record) != `{"pair":"b=2","key":"b","flag":"!","none":null,"end":"."}` || err != nil {
		t.Errorf("got %s, %v", record, err)
	}
	var v struct{ Pair, Key, Flag string }
	if err := re.Unmarshal(text, &v); fmt.Sprint(v) != "{b=2 b !}" || err != nil {
		t.Errorf("got %v, %v", v, err)
	}
	var texts map[string]string
	if err := re.Unmarshal(text, &texts); fmt.Sprint(texts) != "map[end:. flag:! key:b pair:b=2]" || err != nil {
		t.Errorf("got %v, %v", texts, err)
	}
}
