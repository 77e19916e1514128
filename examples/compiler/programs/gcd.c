// The greatest common divisor, by subtraction.
int gcd(int a, int b) {
    while (a != b)
        if (a > b) a -= b; else b -= a;
    return a;
}

int main(void) {
    print(gcd(1071, 462));
    print(gcd(17, 5));
}
