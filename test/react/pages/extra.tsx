export default function Extra() {
  return (
    <div data-testid="extra">
      <p style={{ height: 2000 }}>Loaded on demand</p>
      <p id="café" style={{ height: 2000 }}>
        Café
      </p>
    </div>
  );
}
