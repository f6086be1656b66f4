package values_test

import (
	"fmt"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/values"
)

func ExampleTree() {
	var tree values.Tree
	if err := posix.MustCompile(`(x|y|xy)*`).Tree("xy", &tree); err != nil {
		fmt.Println(err)
	}
	fmt.Println(tree.Root(), tree.Value(), bitcode.EncodeTree(&tree))
	// Output: Repeat "xy" Stars[Right(Right(Seq(x, y)))] 0111
}

func ExampleNode_Children() {
	var tree values.Tree
	if err := posix.MustCompile(`([^\\]|\\.)*`).Tree(`one\ttwo`, &tree); err != nil {
		fmt.Println(err)
	}
	for child := range tree.Root().Children() {
		fmt.Println(child.Kind(), child.Text(), child.Iterations())
	}
	// Output:
	// Run one 3
	// Group \t 0
	// Run two 3
}

func ExampleNode_Rounds() {
	var tree values.Tree
	re := posix.MustCompile(`((?P<pair>(?P<key>\w+)(=(?P<value>\w+))?)&?)*`)
	if err := re.Tree("q=cedar&debug", &tree); err != nil {
		fmt.Println(err)
	}
	for pair := range tree.Root().Rounds("pair") {
		key, _ := pair.Find("key")
		value, ok := pair.Find("value")
		fmt.Printf("%s %q %v\n", key.Text(), value.Text(), ok)
	}
	// Output:
	// q "cedar" true
	// debug "" false
}
