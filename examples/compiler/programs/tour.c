/* The rest of the language. */
struct Point { int x, y; };
struct Shape { char tag; struct Point corners[2]; float scale; };
struct Single { int only; };

int calls;

bool is_odd(int n);
bool is_even(int n) { return n == 0 || is_odd(n - 1); }
bool is_odd(int n) { return n != 0 && is_even(n - 1); }

bool counted(bool value) { calls++; return value; }

int fibonacci(int n) {
    if (n < 2) return n;
    return fibonacci(n - 1) + fibonacci(n - 2);
}

struct Point moved(struct Point p, int by) { p.x += by; p.y -= by; return p; }
struct Single single(int n) { struct Single s; s.only = n; return s; }
float half(float x) { return x / 2; }

void fill(int grid[][3], int rows) {
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < 3; j++) grid[i][j] = 10 * i + j;
}

int sum(int row[]) { return row[0] + row[1] + row[2]; }

void records(void) {
    struct Shape a, b;
    a.tag = 'a';
    a.scale = 3;
    a.corners[0].x = a.corners[0].y = 4;
    a.corners[1] = moved(moved(a.corners[0], 1), 10);
    b = a;
    b.tag++;
    b.corners[1].x *= 2;
    print(a.tag); print(b.tag); print(b.scale);
    print(a.corners[0].x); print(a.corners[1].x); print(b.corners[1].x); print(b.corners[1].y);
    print(moved(a.corners[0], 2).y + single(5).only);
}

void numbers(void) {
    int i = 7, j;
    char c = 'A';
    print(i / 2 + .5); print(half(i)); print(-i % 4); print(-i / 2); print(1e3 - i * (c + 2.25));
    print((int) -2.9); print((char) (c + 257)); print((float) i / 2); print((int) (i > 2)); print('\n' + '\\');
    print(2147483647 + i); print(10 - 4 - 3); print(-c);
    j = i++; print(j); j = --i; print(j); print(j /= 2); print(j %= 2);
    c += i; print(c);
    float x = 0.5;
    print(x++); print(x);
}

void control(void) {
    for (int i = -1; ; i++) {
        if (i == 2) continue;
        switch (i) {
            case -1: print(100);
            case 0: print(200); break;
            default: print(300); continue;
            case 3: { int k = 0; while (1) if (++k > 2) break; print(k); } break;
            case 5:;
        }
        if (i > 4) break;
    }
    for (int i = 0, j = 3; i < j; i++, j--) print(i * j);
    int n = 3;
    do { if (n == 2) continue; print(n); } while (--n);
    if (n) if (calls) print(1); else print(2);
    bool result = counted(false) && counted(true) || !counted(false) || counted(true);
    print(result); print(calls);
    result = is_even(10) == is_odd(10); print(result);
    print(5 + (int) (n < 1 && calls >= 2));
}

int main(void) {
    int grid[2][3];
    fill(grid, 2);
    print(sum(grid[1]));
    print(fibonacci(15));
    records();
    numbers();
    control();
    return 0;
}
