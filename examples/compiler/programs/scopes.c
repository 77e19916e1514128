// Variables that shadow others.
int x = 1;

int global(void) { return x; }

int main(void) {
    print(x);
    int x = 2;
    {
        float x = 3.5;
        {
            char x = 'q';
            print(x);
        }
        x += 1;
        print(x);
    }
    for (int x = 10; x < 12; x++) {
        print(x);
        int x = 20;
        print(x);
    }
    print(x);
    print(global());
}
