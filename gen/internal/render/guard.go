package render

import (
	"errors"
	"fmt"
	"reflect"
	"text/template/parse"
)

const guardName = "present"

var errAbsent = errors.New("the spec does not give this figure; test for it with `with` or `if`")

// present returns what v points to. It fails on an absent figure, which
// text/template would print as "<nil>".
func present(v any) (any, error) {
	value := reflect.ValueOf(v)
	for value.Kind() == reflect.Pointer {
		value = value.Elem()
	}
	if !value.IsValid() {
		return nil, errAbsent
	}
	return value.Interface(), nil
}

// printable returns v without pointers, whose addresses fmt would print, at any depth.
func printable(v any) (any, error) {
	v, err := present(v)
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
				if items[i], err = printable(value.Index(i).Interface()); err != nil {
					return nil, err
				}
			}
			return items, nil
		}
	}
	return v, nil
}

// guard pipes all that a user's template prints through [printable].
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
