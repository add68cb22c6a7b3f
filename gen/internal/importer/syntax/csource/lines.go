package csource

// TokensOn returns the code of the taken branches on the lines from first to last.
func (f *File) TokensOn(first, last int) []Token {
	return onLines(f.Tokens, int32(first), int32(last), func(t Token) int32 { return t.Line })
}
