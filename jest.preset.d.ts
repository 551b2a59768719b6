declare const preset: {
  testEnvironment: string;
  testRunner: string;
  transform: Record<string, string>;
};

export = preset;
