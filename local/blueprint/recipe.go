package blueprint

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
)

const defaultPasswordLength = 32

// Recipe is a secret's GenerateSecretString. Characters are drawn evenly from
// those that it allows; RequireEachIncludedType is not applied.
type Recipe struct {
	Length             int    `yaml:"PasswordLength"`
	ExcludeCharacters  string `yaml:"ExcludeCharacters"`
	ExcludeLowercase   bool   `yaml:"ExcludeLowercase"`
	ExcludeUppercase   bool   `yaml:"ExcludeUppercase"`
	ExcludeNumbers     bool   `yaml:"ExcludeNumbers"`
	ExcludePunctuation bool   `yaml:"ExcludePunctuation"`
	// Template is a JSON object that gets the password under Key.
	Template string `yaml:"SecretStringTemplate"`
	Key      string `yaml:"GenerateStringKey"`
}

func (r *Recipe) generate() (string, error) {
	password, err := r.password()
	if err != nil || r.Key == "" {
		return password, err
	}
	var object map[string]any
	if err := json.Unmarshal([]byte(r.Template), &object); err != nil || object == nil {
		return "", errors.New("SecretStringTemplate is not a JSON object")
	}
	object[r.Key] = password
	encoded, err := json.Marshal(object)
	return string(encoded), err
}

func (r *Recipe) password() (string, error) {
	var alphabet []rune
	for c := '!'; c <= '~'; c++ {
		if !r.excludes(c) {
			alphabet = append(alphabet, c)
		}
	}
	if len(alphabet) == 0 {
		return "", errors.New("GenerateSecretString excludes every character")
	}
	var password strings.Builder
	for range cmp.Or(r.Length, defaultPasswordLength) {
		i, err := rand.Int(rand.Reader, big.NewInt(int64(len(alphabet))))
		if err != nil {
			return "", fmt.Errorf("draw a character: %w", err)
		}
		password.WriteRune(alphabet[i.Int64()])
	}
	return password.String(), nil
}

func (r *Recipe) excludes(c rune) bool {
	switch {
	case strings.ContainsRune(r.ExcludeCharacters, c):
		return true
	case 'a' <= c && c <= 'z':
		return r.ExcludeLowercase
	case 'A' <= c && c <= 'Z':
		return r.ExcludeUppercase
	case '0' <= c && c <= '9':
		return r.ExcludeNumbers
	}
	return r.ExcludePunctuation
}
