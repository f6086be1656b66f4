package regexp_test

import (
	"fmt"

	"github.com/bitlex/bitlex/regexp"
)

func Example() {
	tag := regexp.MustCompile(`<(\w+)>(.*?)</\w+>`)
	fmt.Printf("%q\n", tag.FindAllStringSubmatch("<b>bold</b> <i>thin</i>", -1))
	// Output: [["<b>bold</b>" "b" "bold"] ["<i>thin</i>" "i" "thin"]]
}
