package render

import (
	"errors"
	"fmt"
	"reflect"
	"text/template/parse"
)

// guardName is the name under which templates call [printable].
const guardName = "present"

var errAbsent = errors.New("the spec does not give this value; test for it with `with` or `if`")

// dereference returns the value that v points to, or v if it is no pointer. It fails
// on an absent value, which text/template would print as "<nil>".
func dereference(v any) (any, error) {
	value := reflect.ValueOf(v)
	for value.Kind() == reflect.Pointer {
		value = value.Elem()
	}
	if !value.IsValid() {
		return nil, errAbsent
	}
	return value.Interface(), nil
}

// printable returns v with every pointer in it replaced by its value, because fmt would
// print the address. It fails on a struct that has no String method.
func printable(v any) (any, error) {
	v, err := dereference(v)
	if _, ok := v.(fmt.Stringer); ok || err != nil {
		return v, err
	}
	switch value := reflect.ValueOf(v); value.Kind() {
	case reflect.Struct:
		return nil, fmt.Errorf("a %s is not a single value; name one of its fields, or use toJson", value.Type().Name())
	case reflect.Slice:
		if kind := value.Type().Elem().Kind(); kind == reflect.Interface || kind == reflect.Pointer || kind == reflect.Struct {
			items := make([]any, value.Len())
			for i := range items {
				items[i], err = printable(value.Index(i).Interface())
				if err != nil {
					return nil, err
				}
			}
			return items, nil
		}
	}
	return v, nil
}

// guard rewrites a user's template so that everything it prints goes through [printable].
// For example, {{.Size.Diagonal}} becomes {{.Size.Diagonal | present}}.
func guard(tree *parse.Tree, n parse.Node) {
	branch := func(b *parse.BranchNode) {
		guard(tree, b.List)
		if b.ElseList != nil {
			guard(tree, b.ElseList)
		}
	}
	switch n := n.(type) {
	case *parse.ListNode:
		for _, child := range n.Nodes {
			guard(tree, child)
		}
	case *parse.IfNode:
		branch(&n.BranchNode)
	case *parse.RangeNode:
		branch(&n.BranchNode)
	case *parse.WithNode:
		branch(&n.BranchNode)
	case *parse.ActionNode:
		if len(n.Pipe.Decl) == 0 {
			call := parse.NewIdentifier(guardName).SetTree(tree).SetPos(n.Pos)
			n.Pipe.Cmds = append(n.Pipe.Cmds, &parse.CommandNode{NodeType: parse.NodeCommand, Pos: n.Pos, Args: []parse.Node{call}})
		}
	}
}
