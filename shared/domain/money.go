package domain

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Money is an amount in cents. In JSON it is a number with two decimals.
type Money int64

// ParseMoney reads a decimal number exactly; it never rounds. Its errors
// complete a sentence that starts with a field's name.
func ParseMoney(number string) (Money, error) {
	const maxLength, maxExponent = 40, 20 // keeps exact arithmetic small

	if number == "" || strings.Trim(number, "0123456789+-.eE") != "" {
		return 0, errors.New("must be a number")
	}
	_, exponentText, _ := strings.Cut(strings.ToLower(number), "e")
	exponent, _ := strconv.Atoi(exponentText)
	if len(number) > maxLength || exponent > maxExponent || exponent < -maxExponent {
		return 0, errors.New("is out of range")
	}
	amount, ok := new(big.Rat).SetString(number)
	if !ok {
		return 0, errors.New("must be a number")
	}
	cents := amount.Mul(amount, big.NewRat(100, 1))
	switch {
	case !cents.IsInt():
		return 0, errors.New("must have at most two decimal places")
	case cents.Num().BitLen() > 63:
		return 0, errors.New("is out of range")
	}
	return Money(cents.Num().Int64()), nil
}

func (m Money) String() string {
	sign := ""
	if m < 0 {
		sign, m = "-", -m
	}
	return fmt.Sprintf("%s%d.%02d", sign, m/100, m%100)
}

// MarshalJSON writes the amount as a JSON number.
func (m Money) MarshalJSON() ([]byte, error) {
	return []byte(m.String()), nil
}
