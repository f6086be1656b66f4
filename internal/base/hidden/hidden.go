// Package hidden is the one way for a package of this module to reach inside a public type of
// another. Go has no field that a module sees and its users do not.
//
// The public type embeds one [Field], under an alias that is not exported, and so gains nothing
// that a user can name. [Of] gives the field's value to any package that can import this one.
// A type that holds nothing else is simply defined as a Field, and is converted to one for [In].
package hidden

// A Field holds the hidden value of the type that embeds it.
type Field[T any] struct{ value T }

func (f *Field[T]) address() *T { return &f.value }

// An Owner is a pointer to a type that embeds a [Field].
type Owner[T any] interface{ address() *T }

// Of returns the address of the hidden value of an owner.
func Of[T any](owner Owner[T]) *T { return owner.address() }

// In returns the address of the value in a field. It costs nothing, where [Of] costs a call and
// puts the owner on the heap.
func In[T any](field *Field[T]) *T { return &field.value }
